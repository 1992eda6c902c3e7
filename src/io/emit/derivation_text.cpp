#include "io/emit/derivation_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gnomon/error.hpp"
#include "io/emit/python.hpp"
#include "io/emit/working.hpp"
#include "io/report/wording.hpp"

namespace gnomon::textbook {
namespace {

constexpr std::size_t most_listed_scenarios = 30;
constexpr std::size_t longest_symbol = 20'000;

struct EnoughScenarios : std::exception {};

bool is_live(const Unknown& unknown) {
  return unknown.role == Role::auxiliary && unknown.lower < unknown.upper;
}

std::string price_text(const Notation& notation, const std::optional<Rational>& price) {
  return price ? notation.number(*price) : notation.pick("none", "\\mbox{none}");
}

void write_periodicities(Document& document, const NestedValueFunction& function,
                         const Notation& notation) {
  document.paragraph(
      "Each term has a periodicity $(p, q)$ in each perturbation: the objective that it gives "
      "changes by $q$ for every $p$ steps. These periods need not be the least. Far out, the term "
      "with the extreme $q/p$ decides, and that ratio over the size of a step is the eventual "
      "price.");
  std::vector<std::vector<std::string>> table{
      {"", notation.pick("periodicities", "\\mbox{periodicities}"),
       notation.pick("price up", "\\mbox{price up}"),
       notation.pick("price down", "\\mbox{price down}")}};
  for (std::size_t i = 0; i < function.arguments.size(); ++i) {
    std::string pairs;
    for (const auto& [period, shift] : function.periodicities(i)) {
      pairs += fmt::format("{}({}, {})", pairs.empty() ? "" : ", ", period.to_string(),
                           notation.number(shift));
    }
    table.push_back({delta_symbol(notation, i + 1), pairs,
                     price_text(notation, function.average_price(i, 1)),
                     price_text(notation, function.average_price(i, -1))});
  }
  document.table(table);
}

/// What the table of periodicities comes to, in words.
void write_eventual_prices(Document& document, const NestedValueFunction& function,
                           const Notation& notation) {
  const auto far = [&](std::size_t i, int sign) -> std::string {
    const std::optional<Rational> price = function.average_price(i, sign);
    if (!price) return "there is no optimum";
    if (*price == 0) return "the optimum levels off";
    return fmt::format("the optimum {} by ${}$ a unit", *price * sign > 0 ? "rises" : "falls",
                       notation.number(abs(*price)));
  };
  for (std::size_t i = 0; i < function.arguments.size(); ++i) {
    document.paragraph(
        fmt::format("{} the right-hand side of {} rises, in the end {}. As it falls, {}.",
                    i == 0 ? "So, on average and where there are solutions: as" : "As",
                    notation.words(function.arguments[i].name), far(i, 1), far(i, -1)));
  }
}

std::string nested_python(const NestedValueFunction& function) {
  const GeneralisedProgram& program = function.program;
  std::vector<Formula::Input> inputs;
  std::string deltas;
  for (const auto& [name, relation, origin, step] : function.arguments) {
    deltas += fmt::format("{}v{} - {}", deltas.empty() ? "" : ", ", inputs.size(),
                          (origin / step).to_string());
    inputs.push_back({name, step, relation});
  }
  std::string loops = "        for _ in (0,)\n";
  std::string parameters;
  std::string terms;
  for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
    const Unknown& unknown = program.unknowns[j];
    if (unknown.role == Role::perturbation || unknown.role == Role::parameter)
      parameters += fmt::format("v{}, ", j);
    if (unknown.role == Role::auxiliary)
      loops += fmt::format("        for v{} in range({}, {})\n", j, unknown.lower.to_string(),
                           (unknown.upper + 1).to_string());
    if (unknown.role == Role::rounding)
      loops += fmt::format("        for v{0} in (-(-({1}) // {2}) * {2},)\n", j,
                           code_sum(unknown.argument), unknown.modulus.to_string());
    std::vector<Condition> conditions = program.congruences;
    for (const NamedRow& row : program.rows) conditions.push_back(row.condition);
    for (const Condition& condition : conditions) {
      if (std::max<std::size_t>(condition.form.size(), 1) != j + 1) continue;
      if (!condition.form.uses(program.z))
        loops += "        if " + python_condition(condition) + "\n";
    }
  }
  for (const NamedRow& row : program.rows) {
    if (row.condition.form.uses(program.z))
      terms += fmt::format("-(-({}) // 1), ", python_value(bound_on_z(program, row)));
  }
  return fmt::format(
      "{}\ndef _scenarios({}):\n    return (\n        max(({}), default=-float(\"inf\"))\n{}    "
      ")\n\n\n"
      "def value(*arguments):\n{}    v{} = min(_scenarios({}), default=None)\n    return None if "
      "v{} is None else {}\n",
      python_head("A value function", inputs), parameters, terms, loops, python_inputs(inputs),
      program.z, deltas, program.z,
      terms.empty()
          ? fmt::format("v{} * {}", program.z, program.objective.coefficient(program.z).sign())
          : python_value(program.objective));
}

}  // namespace

std::string delta_symbol(const Notation& notation, std::size_t number) {
  return notation.pick(fmt::format("Δ{}", number), fmt::format("\\Delta_{{{}}}", number));
}

Notation notation_for(const GeneralisedProgram& program, bool is_latex) {
  Notation notation(is_latex);
  std::size_t deltas = 0;
  for (const Unknown& unknown : program.unknowns) {
    if (unknown.role == Role::rounding) {
      const std::string argument = notation.sum(unknown.argument);
      if (argument.size() > longest_symbol) throw TooLarge();
      const std::string modulus = unknown.modulus.to_string();
      notation.add_symbol(notation.pick("⌈" + argument + "⌉_" + modulus,
                                        "\\lceil " + argument + " \\rceil_{" + modulus + "}"),
                          true);
    } else if (unknown.role == Role::perturbation || unknown.role == Role::parameter) {
      notation.add_symbol(delta_symbol(notation, ++deltas), true);
    } else {
      notation.add_symbol(notation.name(unknown.name), unknown.role == Role::auxiliary);
    }
  }
  return notation;
}

std::string row_label(const GeneralisedProgram& program, const NamedRow& row,
                      const Notation& notation) {
  if (program.source_names.empty()) return row.name;
  std::string names;
  for (const int source : row.sources)
    names += (names.empty() ? "" : " & ") + program.source_names[source];
  return notation.words(row.sources.size() > 1 ? "[" + names + "]" : names) +
         std::string(std::ranges::count(row.name, '\''), '\'');
}

std::string recipe_of(const GeneralisedProgram& program, const CongruenceCut& cut,
                      bool is_strengthened, const Notation& notation) {
  return fmt::format("{} = ${}$ {}{} + ${}$ {}", row_label(program, cut.result, notation),
                     notation.number(cut.first_multiplier),
                     row_label(program, program.rows[cut.first], notation),
                     is_strengthened ? "'" : "", notation.number(cut.second_multiplier),
                     row_label(program, program.rows[cut.second], notation));
}

Rational objective_at(const GeneralisedProgram& program, const Rational& z) {
  return program.objective.constant + program.objective.coefficient(program.z) * z;
}

Affine bound_on_z(const GeneralisedProgram& program, const NamedRow& row) {
  return row.condition.form.without(program.z) * (-1 / row.condition.form.coefficient(program.z));
}

void write_program(Document& document, const GeneralisedProgram& program, bool is_latex,
                   const std::vector<bool>& flips) {
  const Notation notation = notation_for(program, is_latex);
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    const NamedRow& row = program.rows[i];
    document.line(i < flips.size() ? notation.relation(row.condition, flips[i])
                                   : notation.relation(row.condition),
                  row_label(program, row, notation));
  }
  for (const Condition& congruence : program.congruences)
    document.line(notation.relation(congruence));
  for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
    if (is_live(program.unknowns[j]))
      document.line(notation.domain(j, program.unknowns[j].lower, program.unknowns[j].upper));
  }
}

void write_scenarios(Document& document, const GeneralisedProgram& program, bool is_latex,
                     Budget& budget) {
  const Notation notation = notation_for(program, is_latex);
  const auto cells = [&](const Scenario* scenario) {
    std::vector<std::string> row;
    for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
      if (is_live(program.unknowns[j]))
        row.push_back(scenario == nullptr ? notation.symbol(j)
                                          : notation.number(scenario->values[j]));
    }
    for (const NamedRow& bound : program.rows) {
      if (!bound.condition.form.uses(program.z)) continue;
      const std::string label = row_label(program, bound, notation);
      row.push_back(scenario == nullptr
                        ? notation.pick(label, "\\mbox{" + label + "}")
                        : notation.number(bound_on_z(program, bound).at(scenario->values)));
    }
    row.push_back(scenario == nullptr ? notation.symbol(program.z)
                                      : (scenario->z ? scenario->z->to_string()
                                                     : notation.pick("-inf", "-\\infty")));
    return row;
  };
  std::vector<std::vector<std::string>> table{cells(nullptr)};
  try {
    for_each_scenario(program, {}, budget,
                      [&](const Scenario& scenario, std::optional<Integer>& /*below*/) {
                        if (table.size() > most_listed_scenarios) throw EnoughScenarios();
                        table.push_back(cells(&scenario));
                      });
  } catch (const EnoughScenarios&) {
    document.paragraph(fmt::format("These are the first {} of them.", most_listed_scenarios));
  }
  if (table.size() > 1) document.table(table);
}

void write_value_function(Document& document, const NestedValueFunction& function, bool is_latex,
                          Budget& budget) {
  const GeneralisedProgram& program = function.program;
  const Notation notation = notation_for(program, is_latex);
  document.paragraph(
      "Let the right-hand side of each row, as the model writes it, move by whole steps:");
  for (std::size_t i = 0; i < function.arguments.size(); ++i) {
    const auto& [name, relation, origin, step] = function.arguments[i];
    document.line(fmt::format("{}{}{} + {}{}", notation.name(name), notation.sign(relation),
                              notation.number(origin), step == 1 ? "" : notation.number(step) + " ",
                              delta_symbol(notation, i + 1)));
  }
  document.paragraph(
      fmt::format("The optimum is ${}$, where ${}$ is the least, over the scenarios, of the "
                  "largest of these terms. "
                  "${}$ is $a$ rounded up to a multiple of $m$, and roundings are nested {} deep.",
                  notation.sum(program.objective), notation.symbol(program.z),
                  notation.pick("⌈a⌉_m", "\\lceil a \\rceil_m"), function.nesting()));
  GeneralisedProgram conditions = program;
  std::erase_if(conditions.rows, [&](const NamedRow& row) {
    if (row.condition.form.uses(program.z))
      document.line(notation.sum(bound_on_z(program, row)), row_label(program, row, notation));
    return row.condition.form.uses(program.z);
  });
  document.paragraph(
      "The scenarios are the solutions of the following. With none, the model is infeasible.");
  write_program(document, conditions, is_latex);
  document.paragraph("With no perturbation they are:");
  write_scenarios(document, program, is_latex, budget);
  write_single_changes(document, program, budget);
  write_periodicities(document, function, notation);
  write_eventual_prices(document, function, notation);
}

std::string NestedValueFunction::to(Language language, const Limits& limits) const {
  if (language == Language::python) return nested_python(*this);
  if (language != Language::text && language != Language::latex)
    throw InputError(
        "nested roundings are not supported in this format; use text, latex or python");
  return within(limits, [&](Budget& budget) {
    Document document(language == Language::latex);
    write_value_function(document, *this, language == Language::latex, budget);
    return document.finish();
  });
}

std::string branch_label(const TreeNode& node) {
  std::string text;
  for (const auto& [name, value] : node.scenario)
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", plain_name(name), value.to_string());
  return text;
}

std::string node_label(const TreeNode& node, const GeneralisedProgram& program) {
  const std::string bound =
      node.bound ? "LP bound " + objective_at(program, *node.bound).to_string() + ", " : "";
  switch (node.kind) {
    case TreeNode::Kind::branched:
      return node.variable == program.z
                 ? "the given scenarios"
                 : bound + "eliminate " + plain_name(program.unknowns[node.variable].name);
    case TreeNode::Kind::solved:
      return notation_for(program, false).sum(program.objective) + " = " +
             objective_at(program, *node.z).to_string();
    case TreeNode::Kind::pruned:
      return bound + "no better";
    case TreeNode::Kind::unbounded:
      return "unbounded";
    default:
      return "infeasible";
  }
}

std::string tree_graphviz(const Tree& tree, const GeneralisedProgram& program) {
  const auto quote = [](const std::string& text) {
    std::string result = "\"";
    for (const char c : text)
      result += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    return result + "\"";
  };
  std::string text = "digraph projection_tree {\n  node [shape=box, style=rounded];\n";
  for (std::size_t k = 0; k < tree.nodes.size(); ++k) {
    const TreeNode& node = tree.nodes[k];
    const bool is_best = node.z && node.z == tree.best->z;
    text += fmt::format("  n{} [label={}{}];\n", k, quote(node_label(node, program)),
                        is_best ? ", penwidth=3" : "");
    if (node.parent)
      text += fmt::format("  n{} -> n{} [label={}];\n", *node.parent, k,
                          quote(" " + branch_label(node)));
  }
  return text + "}\n";
}

}  // namespace gnomon::textbook
