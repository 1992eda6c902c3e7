// Theorems 2 and 5: the elimination of one integer variable.
#include <algorithm>

#include "symbolic/elimination/internal.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon::textbook {
namespace {

constexpr std::size_t most_cuts = 2000;
constexpr std::size_t most_unknowns = 600;

bool is_perturbed(const Unknown& unknown) {
  return unknown.role == Role::perturbation || unknown.role == Role::rounding;
}

std::string row_name(const std::vector<int>& sources, const GeneralisedProgram& program) {
  std::string name = "C";
  for (const int source : sources)
    name += (sources.back() > 9 && name != "C" ? "." : "") + std::to_string(source);
  while (std::ranges::find(program.rows, name, &NamedRow::name) != program.rows.end()) name += '\'';
  return name;
}

/// ⌈perturbation - u⌉ to a multiple of the size. Terms that are multiples already stay outside.
Affine rounded_perturbation(GeneralisedProgram& program, const Affine& perturbation,
                            const Affine& u, const Integer& size) {
  Affine outside;
  for (const auto& [j, value] : entries_of(perturbation)) {
    if (divides(size, value * program.unknowns[j].modulus)) outside.set(j, value);
  }
  if (outside == perturbation) return outside;
  program.unknowns.push_back({"", Role::rounding, 0, 0, perturbation - outside - u, size});
  return outside + Affine::unknown(program.unknowns.size() - 1);
}

/// The rows to strengthen: those on the side that keeps z out of the congruences, or else on the
/// side with the smaller domains.
int side_to_strengthen(const GeneralisedProgram& program, std::size_t variable,
                       const Integer& modulus) {
  const auto cost = [&](int sign) {
    std::pair<bool, Integer> total{false, 1};
    for (const NamedRow& row : program.rows) {
      const Rational a = row.condition.form.coefficient(variable) * sign;
      if (a <= 0) continue;
      total.first = total.first || (row.condition.form.uses(program.z) && a * modulus > 1);
      total.second *= a.numerator() * modulus;
    }
    return total;
  };
  return cost(1) <= cost(-1) ? 1 : -1;
}

void add_cut(Step& step, CongruenceCut cut) {
  if (step.cuts.size() == most_cuts || step.after.unknowns.size() > most_unknowns) throw TooLarge();
  step.after.rows.push_back(cut.result);
  step.cuts.push_back(std::move(cut));
}

void substitute_equation(Step& step, std::size_t equation) {
  const Affine& form = step.before.rows[equation].condition.form;
  const Rational a = form.coefficient(step.variable);
  const Affine value = form.without(step.variable) * (-1 / a);
  step.after.congruences.push_back({value, Kind::multiple});
  for (Condition& congruence : step.after.congruences)
    congruence.form = congruence.form.substituted(step.variable, value);
  for (std::size_t i = 0; i < step.before.rows.size(); ++i) {
    const Rational b = step.before.rows[i].condition.form.coefficient(step.variable);
    if (i != equation && b != 0) add_cut(step, combine(step, i, abs(a), equation, -b * a.sign()));
  }
}

void combine_bounds(Step& step) {
  const std::vector<NamedRow>& rows = step.before.rows;
  step.after.congruences = step.merged.conditions;
  const int sign = side_to_strengthen(step.before, step.variable, step.merged.modulus);
  const auto a = [&](std::size_t i) {
    return rows[i].condition.form.coefficient(step.variable) * sign;
  };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t k = 0; k < rows.size() && a(i) > 0; ++k) {
      if (a(k) >= 0) continue;
      if (step.strengthenings.empty() || step.strengthenings.back().row != i)
        step.strengthenings.push_back(strengthen(step, i));
      add_cut(step, combine(step, i, -a(k), k, a(i)));
    }
  }
}

/// Kohler's rule is wrong for strengthened rows, so only linear programs may drop one.
void drop_redundant_rows(Step& step, Budget& budget) {
  const Region region = inequalities_of(step.after);
  const std::size_t first = region.conditions.size() - step.after.rows.size();
  const std::vector<bool> redundant = find_redundant(region, first, budget);
  const std::vector<NamedRow> rows = std::exchange(step.after.rows, {});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool is_trivial = rows[i].condition.form.size() == 0 && rows[i].condition.holds({});
    if (!redundant[first + i] && !is_trivial) step.after.rows.push_back(rows[i]);
  }
  std::erase_if(step.cuts, [&](const CongruenceCut& cut) {
    return std::ranges::find(step.after.rows, cut.result.name, &NamedRow::name) ==
           step.after.rows.end();
  });
  // The congruence of an auxiliary variable that no row uses can always be met.
  std::erase_if(step.strengthenings, [&](const Strengthening& one) {
    if (std::ranges::find(step.cuts, one.row, &CongruenceCut::first) != step.cuts.end())
      return false;
    if (one.slack.size() > 0) step.after.unknowns[one.slack.size() - 1].upper = 0;
    return true;
  });
}

}  // namespace

// The row says a·x >= f + Δ, and a·x takes only the values a·residue (mod a·modulus).
Strengthening strengthen(Step& step, std::size_t row) {
  const NamedRow& source = step.before.rows[row];
  const Rational a = source.condition.form.coefficient(step.variable);
  Affine f = -source.condition.form.without(step.variable);
  Affine perturbation;
  for (const auto& [j, value] : entries_of(f)) {
    if (is_perturbed(step.before.unknowns[j])) perturbation.set(j, value);
  }
  f = f - perturbation;

  Strengthening result{row, abs(a.numerator()) * step.merged.modulus};
  const Affine gap = reduced_modulo(step.merged.residue * a - f, result.size);
  result.slack = gap;
  if (result.size == 1) {
    result.slack = {};
  } else if (gap.size() > 0 || !gap.constant.is_integer()) {
    result.slack = Affine::unknown(step.after.unknowns.size());
    std::string name = "u" + source.name.substr(1);
    while (std::ranges::find(step.after.unknowns, name, &Unknown::name) !=
           step.after.unknowns.end())
      name += '\'';
    step.after.unknowns.push_back({name, Role::auxiliary, 0, result.size - 1});
  }
  result.congruence = {result.slack - gap, Kind::multiple, result.size};
  result.form = Affine::unknown(step.variable, a) - f - result.slack -
                rounded_perturbation(step.after, perturbation, result.slack, result.size);
  return result;
}

CongruenceCut combine(const Step& step, std::size_t first, const Rational& first_multiplier,
                      std::size_t second, const Rational& second_multiplier) {
  const NamedRow& one = step.before.rows[first];
  const NamedRow& other = step.before.rows[second];
  const auto strengthened = std::ranges::find(step.strengthenings, first, &Strengthening::row);
  Affine sum =
      (strengthened == step.strengthenings.end() ? one.condition.form : strengthened->form) *
      first_multiplier;
  sum.add(second_multiplier, other.condition.form);
  const Rational unit = sum == Affine() ? 1 : gcd(content(sum), sum.constant);
  NamedRow result{
      "",
      {},
      {sum * (1 / unit),
       one.condition.kind == other.condition.kind ? one.condition.kind : Kind::nonnegative},
      1 + std::max(one.rank, other.rank)};
  std::ranges::set_union(one.sources, other.sources, std::back_inserter(result.sources));
  result.name = row_name(result.sources, step.after);
  return {first, second, first_multiplier / unit, second_multiplier / unit, std::move(result)};
}

Step eliminate(const GeneralisedProgram& program, std::size_t variable, Budget& budget) {
  Step step{variable, program, chinese_remainder(program.congruences, variable)};
  step.after = program;
  const auto holds_variable = [&](const NamedRow& row) {
    return row.condition.form.uses(variable);
  };
  std::erase_if(step.after.rows, holds_variable);
  const auto equation = std::ranges::find_if(program.rows, [&](const NamedRow& row) {
    return row.condition.kind == Kind::zero && holds_variable(row);
  });
  if (equation != program.rows.end()) {
    substitute_equation(step, equation - program.rows.begin());
  } else {
    combine_bounds(step);
  }
  budget.spend(200 * std::ssize(step.after.unknowns) * std::ssize(step.after.rows));
  drop_redundant_rows(step, budget);
  for (const Strengthening& one : step.strengthenings)
    step.after.congruences.push_back(one.congruence);
  tidy_congruences(step.after.congruences);
  return step;
}

Step eliminate(const GeneralisedProgram& program, std::size_t variable, const Limits& limits) {
  return within(limits, [&](Budget& budget) { return eliminate(program, variable, budget); });
}

}  // namespace gnomon::textbook
