#include "io/emit/working.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gnomon/error.hpp"
#include "sensitivity/curve/family.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon::textbook {
namespace {

constexpr std::size_t most_listed_pairs = 40;
constexpr std::size_t most_listed_cuts = 10;
constexpr std::size_t most_real_rows = 200;
constexpr std::size_t most_table_rows = 40;

struct EnoughRows : std::exception {};

/// Each row that bounds the variable from below, with each that bounds it from above.
std::vector<std::pair<std::size_t, std::size_t>> opposed_rows(const GeneralisedProgram& program,
                                                              std::size_t variable) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  const auto a = [&](std::size_t i) {
    return program.rows[i].condition.form.coefficient(variable);
  };
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    for (std::size_t k = 0; k < program.rows.size() && a(i) > 0; ++k) {
      if (a(k) < 0) pairs.emplace_back(i, k);
    }
  }
  return pairs;
}

std::optional<std::size_t> equation_with(const GeneralisedProgram& program, std::size_t variable) {
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    const Condition& row = program.rows[i].condition;
    if (row.kind == Kind::zero && row.form.uses(variable)) return i;
  }
  return std::nullopt;
}

/// Every combination of two rows in which the real variable cancels.
std::vector<CongruenceCut> real_combinations(const GeneralisedProgram& program,
                                             std::size_t variable) {
  Step step{variable, program};
  const auto a = [&](std::size_t i) {
    return program.rows[i].condition.form.coefficient(variable);
  };
  const auto add = [&](CongruenceCut cut) {
    if (step.cuts.size() == most_real_rows) throw TooLarge();
    step.after.rows.push_back(cut.result);
    step.cuts.push_back(std::move(cut));
  };
  if (const auto pivot = equation_with(program, variable)) {
    for (std::size_t i = 0; i < program.rows.size(); ++i) {
      if (i != *pivot && a(i) != 0)
        add(combine(step, i, abs(a(*pivot)), *pivot, -a(i) * a(*pivot).sign()));
    }
  } else {
    for (const auto& [i, k] : opposed_rows(program, variable))
      add(combine(step, i, -a(k), k, a(i)));
  }
  return std::move(step.cuts);
}

void drop_implied_rows(GeneralisedProgram& program, Budget& budget) {
  Region reals{std::vector<bool>(program.unknowns.size())};
  for (const NamedRow& row : program.rows) reals.conditions.push_back(row.condition);
  const std::vector<bool> redundant = find_redundant(reals, 0, budget);
  for (std::size_t i = redundant.size(); i-- > 0;) {
    if (redundant[i]) program.rows.erase(program.rows.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

void write_merging(Document& document, const Step& step, const Notation& notation) {
  std::vector<Merging> working;
  chinese_remainder(step.before.congruences, step.variable, &working);
  if (working.empty()) return;
  const auto congruence = [&](const Integer& alpha, const Affine& d, const Integer& modulus) {
    return notation.congruence(Affine::unknown(step.variable, alpha), d, modulus);
  };
  const auto times = [&](const Integer& multiplier, const Integer& value) {
    return fmt::format("({}){}{}", multiplier.to_string(), notation.pick(" * ", " \\cdot "),
                       value.to_string());
  };
  document.paragraph(
      "Its congruences merge one at a time (Theorem 1). Euclid's algorithm gives multipliers that "
      "take the new modulus over each old one to a sum of 1, and the right sides get those "
      "weights:");
  for (const Merging& one : working) {
    const Integer modulus = lcm(one.old_modulus, one.own_modulus);
    document.line(congruence(one.alpha, one.own_side, one.own_modulus), "given");
    if (&one == working.data()) continue;
    document.line(times(one.old_multiplier, exact_div(modulus, one.old_modulus)) + " + " +
                      times(one.own_multiplier, exact_div(modulus, one.own_modulus)) + " = 1",
                  "multipliers");
    document.line(congruence(one.alpha, one.side, modulus), "merged");
  }
  const Merging& last = working.back();
  const Integer modulus = lcm(last.old_modulus, last.own_modulus);
  const auto [beta, lambda_m, lambda_alpha] = bezout(last.alpha, modulus);
  document.line(
      times(lambda_m, last.alpha) + " + " + times(lambda_alpha, modulus) + " = " + beta.to_string(),
      "multipliers of Theorem 2");
  document.line(congruence(1, step.merged.residue, step.merged.modulus), "solved");
}

void write_pairs(Document& document, const Step& step, const Notation& notation) {
  const GeneralisedProgram& program = step.before;
  auto pairs = opposed_rows(program, step.variable);
  if (pairs.empty())
    return document.paragraph("It has no bound on one side, so its rows drop out.");
  document.paragraph(pairs.size() > most_listed_pairs
                         ? fmt::format("Pair each lower bound with each upper one. The first {} of "
                                       "the {} pairs are:",
                                       most_listed_pairs, pairs.size())
                         : "Pair each lower bound with each upper one:");
  pairs.resize(std::min(pairs.size(), most_listed_pairs));
  const auto scaled = [&](const Rational& factor, const Affine& form) {
    const bool is_one_term = entries_of(form).size() + (form.constant == 0 ? 0 : 1) <= 1;
    return factor == 1 || is_one_term ? notation.sum(form * factor)
                                      : notation.number(factor) + " (" + notation.sum(form) + ")";
  };
  for (const auto& [i, k] : pairs) {
    const Affine& lower = program.rows[i].condition.form;
    const Affine& upper = program.rows[k].condition.form;
    const Rational a = lower.coefficient(step.variable);
    const Rational b = -upper.coefficient(step.variable);
    document.line(fmt::format("{1}{0}{2}{0}{3}", notation.pick(" <= ", " \\le "),
                              scaled(b, -lower.without(step.variable)),
                              notation.sum(Affine::unknown(step.variable, a * b)),
                              scaled(a, upper.without(step.variable))),
                  fmt::format("from {}, {}", row_label(program, program.rows[i], notation),
                              row_label(program, program.rows[k], notation)));
  }
}

void write_strengthenings(Document& document, const Step& step, const Notation& notation) {
  const auto has_room = [](const Strengthening& one) { return one.size > 1; };
  if (std::ranges::none_of(step.strengthenings, has_room)) return;
  document.paragraph("Raise each bound on one side to the next value that it can take:");
  for (const auto& [row, size, slack, congruence, form] : step.strengthenings) {
    if (size == 1) continue;
    const NamedRow& source = step.before.rows[row];
    const std::string label = row_label(step.before, source, notation);
    document.line(notation.relation({form}),
                  slack == Affine() ? label + ", as it is" : label + "'");
    if (slack.size() == 0) continue;
    const Rational a = source.condition.form.coefficient(step.variable);
    document.line(notation.congruence(slack - source.condition.form.without(step.variable),
                                      step.merged.residue * a, size) +
                  notation.pick(", ", ",\\ ") + notation.domain(slack.size() - 1, 0, size - 1));
  }
}

/// The form in one scenario, with every perturbation 0 but one.
std::string with_one_change(const GeneralisedProgram& program, const Affine& form,
                            const Scenario& scenario, std::size_t perturbation, bool is_latex) {
  GeneralisedProgram simpler = program;
  std::vector<Affine> values;
  const auto value_of = [&](const Affine& sum) {
    Affine value(sum.constant);
    for (std::size_t j = 0; j < sum.size(); ++j) value.add(sum.coefficient(j), values[j]);
    return value;
  };
  for (Unknown& unknown : simpler.unknowns) {
    unknown.argument = value_of(unknown.argument);
    const std::size_t j = values.size();
    const bool varies = j == perturbation || unknown.argument.size() > 0;
    values.push_back(varies ? Affine::unknown(j) : Affine(scenario.values[j]));
  }
  return notation_for(simpler, is_latex).sum(value_of(form));
}

/// As the model writes it, since the sign of a change means nothing without the row's own sense.
std::string moved_row(const Model& model, const Parameter::Move& move, const std::string& delta,
                      bool is_latex) {
  Notation notation(is_latex);
  for (const Variable& variable : model.variables)
    notation.add_symbol(notation.name(variable.name));
  const bool is_upper = move.datum == Datum::range_end || move.datum == Datum::upper_bound;
  Relation relation = is_upper ? Relation::at_most : Relation::at_least;
  Affine left = Affine::unknown(move.index);
  if (move.datum == Datum::rhs || move.datum == Datum::range_end) {
    const Constraint& row = model.constraints[move.index];
    left = {};
    for (const auto& [j, coefficient] : row.terms) left.add(coefficient, Affine::unknown(j));
    if (row.relation != Relation::range) relation = row.relation;
  }
  return notation.sum(left) + notation.sign(relation) + notation.number(datum_of(model, move)) +
         " + " + delta;
}

/// Such as "the maximum -z = 21". z is always minimised, so alone it would misstate a maximum.
std::string optimum_phrase(const GeneralisedProgram& program, const Rational& z,
                           const Notation& notation) {
  return fmt::format("the {} ${} = {}$",
                     program.objective.coefficient(program.z) < 0 ? "maximum" : "minimum",
                     notation.sum(program.objective), notation.number(objective_at(program, z)));
}

/// Such as "has the minimum z = 23/3 at x1 = 8/3, x2 = 23/3".
std::string vertex_phrase(const GeneralisedProgram& program, const std::optional<Rational>& bound,
                          const std::vector<std::pair<std::size_t, Rational>>& point,
                          const Notation& notation) {
  std::string text =
      bound ? "has " + optimum_phrase(program, *bound, notation) : "is unbounded, with a vertex";
  for (const auto& entry : point) {
    text += fmt::format("{}${} = {}$", &entry == point.data() ? " at " : ", ",
                        notation.symbol(entry.first), notation.number(entry.second));
  }
  return text;
}

}  // namespace

void write_real_steps(Document& document, const GeneralisedProgram& program, const Options& options,
                      Budget& budget) {
  const Notation notation = notation_for(program, document.is_latex());
  GeneralisedProgram rest = program;
  rest.congruences.clear();
  for (auto order = variables_in_order(rest, options); !order.empty();
       order = variables_in_order(rest, options)) {
    const std::size_t variable = order.front();
    GeneralisedProgram next = rest;
    std::erase_if(next.rows,
                  [&](const NamedRow& row) { return row.condition.form.uses(variable); });
    const std::vector<CongruenceCut> cuts = real_combinations(rest, variable);
    document.paragraph(fmt::format(cuts.empty()
                                       ? fmt::runtime("The rows with ${}$ drop out.")
                                       : fmt::runtime("Eliminate ${}$ as a real variable:"),
                                   notation.symbol(variable)));
    for (const CongruenceCut& cut : cuts) {
      document.line(notation.relation(cut.result.condition), recipe_of(rest, cut, false, notation));
      next.rows.push_back(cut.result);
    }
    drop_implied_rows(next, budget);
    rest = std::move(next);
  }
}

LinearValueFunction write_linear_value(Document& document, const Model& model,
                                       const std::vector<Parameter>& rows, Budget& budget) {
  LinearValueFunction function = linear_changes(model, rows, budget);
  Notation deltas(document.is_latex());
  if (!rows.empty()) document.paragraph("Let the right-hand sides move:");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    deltas.add_symbol(delta_symbol(deltas, i + 1), true);
    document.line(moved_row(model, rows[i].moves.front(), deltas.symbol(i), document.is_latex()),
                  deltas.words(rows[i].name));
  }
  document.paragraph(
      fmt::format("Fourier-Motzkin elimination of real variables leaves the optimum as the {} of:",
                  function.sense == Sense::minimize ? "largest" : "least"));
  for (const Affine& term : function.terms) document.line(deltas.sum(term));
  if (function.terms.empty())
    document.paragraph("There are no terms, so it is unbounded wherever it is feasible.");
  if (!function.conditions.empty()) document.paragraph("It is feasible where:");
  for (const Affine& condition : function.conditions) document.line(deltas.relation({condition}));
  document.paragraph(
      "A price is the coefficient of a change in the term that decides: today for a marginal "
      "price, "
      "and far out for an eventual one. There is none where there is no optimum.");
  const auto words = [&](const std::string& text) {
    return deltas.pick(text, "\\mbox{" + text + "}");
  };
  std::vector<std::vector<std::string>> table{{words("price of"), words("marginal up"),
                                               words("marginal down"), words("eventual up"),
                                               words("eventual down")}};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    table.push_back({deltas.name(rows[i].name)});
    for (const auto& price : {function.marginal_price(i, 1), function.marginal_price(i, -1),
                              function.eventual_price(i, 1), function.eventual_price(i, -1)}) {
      table.back().push_back(price ? deltas.number(*price) : words("none"));
    }
  }
  document.table(table);
  return function;
}

void write_step(Document& document, const Step& step, std::size_t number) {
  const Notation notation = notation_for(step.after, document.is_latex());
  document.paragraph(
      fmt::format("Step {}. Eliminate ${}$.", number, notation.symbol(step.variable)));
  if (const auto equation = equation_with(step.before, step.variable)) {
    document.paragraph(fmt::format("The equation {} gives its value, which must be whole.",
                                   row_label(step.before, step.before.rows[*equation], notation)));
  } else {
    write_merging(document, step, notation);
    write_pairs(document, step, notation);
    write_strengthenings(document, step, notation);
  }
  document.paragraph(
      "Combining the rows so that it cancels, and dropping what is redundant, leaves:");
  write_program(document, step.after, document.is_latex());
}

void write_separation(Document& document, const GeneralisedProgram& program, Budget& budget) {
  const std::optional<Point> vertex = relaxed_optimum(program, budget);
  if (!vertex) return;
  const std::vector<Separation> found = separate(program, *vertex, budget);
  if (found.empty()) return;
  std::vector<std::pair<std::size_t, Rational>> point;
  for (std::size_t j = 0; j < vertex->size(); ++j) {
    if (j != program.z) point.emplace_back(j, (*vertex)[j]);
  }
  const std::size_t listed = std::min(found.size(), most_listed_cuts);
  document.paragraph(fmt::format(
      "The linear relaxation {}. Separation tries each variable with each pair of its bounds, and "
      "finds the cuts of rank 1 that remove that point{}:",
      vertex_phrase(program, (*vertex)[program.z], point,
                    notation_for(program, document.is_latex())),
      listed < found.size() ? fmt::format(". The first {} of {} are", listed, found.size()) : ""));
  for (const auto& [step, u] : std::span(found).first(listed)) {
    const Notation notation = notation_for(step.after, document.is_latex());
    const Affine& slack = step.strengthenings.front().slack;
    const CongruenceCut& cut = step.cuts.front();
    std::string remark =
        fmt::format("{}, on ${}$", recipe_of(program, cut, slack != Affine(), notation),
                    notation.symbol(step.variable));
    if (slack.size() > 0) {
      remark += fmt::format(", if ${}{}{}$", notation.sum(slack), notation.sign(Relation::at_least),
                            u.to_string());
    }
    document.line(notation.relation(cut.result.condition), remark);
  }
}

void write_round(Document& document, const Round& round) {
  const GeneralisedProgram& added = round.added;
  const Notation notation = notation_for(added, document.is_latex());
  document.paragraph(
      fmt::format("The relaxation {}. {}", vertex_phrase(added, round.bound, round.point, notation),
                  round.separates ? "This cut removes that point in some scenario:"
                                  : "With the congruences, these cuts rule out that bound:"));
  for (const NamedRow& cut : added.rows) {
    document.line(notation.relation(cut.condition),
                  fmt::format("{}, rank {}", row_label(added, cut, notation), cut.rank));
  }
  for (const Condition& congruence : added.congruences) {
    const std::size_t u = congruence.form.size() - 1;
    document.line(notation.relation(congruence) + notation.pick(", ", ",\\ ") +
                  notation.domain(u, added.unknowns[u].lower, added.unknowns[u].upper));
  }
}

void write_last_relaxation(Document& document, const GeneralisedProgram& program,
                           const LastRelaxation& last) {
  const Notation notation = notation_for(program, document.is_latex());
  const std::string outcome = last.z ? fmt::format("No scenario does better, so the model has {}.",
                                                   optimum_phrase(program, *last.z, notation))
                                     : "Nothing bounds its scenario, so the model is unbounded.";
  document.paragraph(fmt::format(
      "The last relaxation {}. {} {}", vertex_phrase(program, last.bound, last.point, notation),
      last.is_solution ? "That point is a solution."
                       : "That point is no solution, but no further cut removes it. Going back "
                         "through the steps gives the best solution in its scenario.",
      outcome));
}

void write_single_changes(Document& document, const GeneralisedProgram& program, Budget& budget) {
  const Notation notation = notation_for(program, document.is_latex());
  std::vector<std::size_t> auxiliaries;
  std::vector<std::size_t> perturbations;
  for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
    const Unknown& unknown = program.unknowns[j];
    if (unknown.role == Role::auxiliary && unknown.lower < unknown.upper) auxiliaries.push_back(j);
    if (unknown.role == Role::perturbation) perturbations.push_back(j);
  }
  std::vector<std::vector<std::string>> table(1);
  for (const std::size_t j : auxiliaries) table[0].push_back(notation.symbol(j));
  table[0].push_back(notation.pick("row", "\\mbox{row}"));
  for (const std::size_t j : perturbations) table[0].push_back(notation.symbol(j));

  const auto add_rows = [&](const Scenario& scenario, std::optional<Integer>& /*below*/) {
    for (const NamedRow& row : program.rows) {
      if (!row.condition.form.uses(program.z)) continue;
      if (table.size() > most_table_rows) throw EnoughRows();
      std::vector<std::string>& cells = table.emplace_back();
      for (const std::size_t j : auxiliaries) cells.push_back(notation.number(scenario.values[j]));
      const std::string label = row_label(program, row, notation);
      cells.push_back(notation.pick(label, "\\mbox{" + label + "}"));
      for (const std::size_t j : perturbations) {
        cells.push_back(
            with_one_change(program, bound_on_z(program, row), scenario, j, document.is_latex()));
      }
    }
  };
  bool is_cut_short = false;
  try {
    for_each_scenario(program, {}, budget, add_rows);
  } catch (const EnoughRows&) {
    is_cut_short = true;
  }
  if (perturbations.empty() || table.size() == 1) return;
  document.paragraph(
      fmt::format("As one inequality moves alone, the {}terms in those scenarios are:",
                  is_cut_short ? "first " : ""));
  document.table(table);
}

std::string to_text(const Round& round) {
  Document document(false);
  write_round(document, round);
  if (round.last) write_last_relaxation(document, round.added, *round.last);
  return document.finish();
}

std::string explain_linear(const Model& model, const std::vector<Parameter>& rows, Medium medium,
                           const Limits& limits) {
  if (medium != Medium::text && medium != Medium::latex)
    throw InputError("a linear value function is explained as text or LaTeX only");
  return within(limits, [&](Budget& budget) {
    Document document(medium == Medium::latex);
    write_linear_value(document, model, rows, budget);
    return document.finish();
  });
}

}  // namespace gnomon::textbook
