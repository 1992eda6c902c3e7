#include "io/emit/python.hpp"

#include <fmt/core.h>

namespace gnomon {
namespace {

std::string python_floor(const Affine& form) {
  const Integer denominator = denominator_of(form);
  return fmt::format("({}) // {}", code_sum(form * denominator), denominator.to_string());
}

std::string unknown_list(std::size_t size) {
  std::string text;
  for (std::size_t j = 0; j < size; ++j) text += fmt::format("v{},{}", j, j + 1 < size ? " " : "");
  return text;
}

/// Code that yields once for each way in which the piece holds.
std::string python_piece(const Formula& formula, const FormulaPiece& piece) {
  std::string result = "True";
  if (formula.is_value_function) {
    result = "(" + python_value(piece.objective) + ", (";
    for (const Affine& value : piece.solution) result += python_value(value) + ", ";
    result += "))";
  }
  if (piece.auxiliaries.empty()) {
    std::string tests;
    for (const Condition& condition : piece.conditions)
      tests += (tests.empty() ? "" : " and ") + python_condition(condition);
    return tests.empty() ? fmt::format("    yield {}\n", result)
                         : fmt::format("    if {}:\n        yield {}\n", tests, result);
  }
  std::string text = fmt::format("    yield from (\n        {}\n        for _ in (0,)\n", result);
  for (std::size_t level = 0;; ++level) {
    for (const Condition& condition : formula.conditions_at(piece, level))
      text += "        if " + python_condition(condition) + "\n";
    if (level == piece.auxiliaries.size()) return text + "    )\n";
    const auto& [lower, upper, residue, modulus] = piece.auxiliaries[level];
    const Affine past_lower = residue - Affine(lower);
    const std::string past = denominator_of(past_lower) == 1 ? "(" + code_sum(past_lower) + ")"
                                                             : python_floor(past_lower);
    const std::string start =
        modulus == 1 ? lower.to_string()
                     : fmt::format("{} + {} % {}", lower.to_string(), past, modulus.to_string());
    text += fmt::format("        for v{} in range({}, {}, {})\n", formula.first_auxiliary() + level,
                        start, (upper + 1).to_string(), modulus.to_string());
  }
}

}  // namespace

std::string python_value(const Affine& form) {
  const Integer denominator = denominator_of(form);
  return denominator == 1 ? code_sum(form)
                          : fmt::format("Fraction({}, {})", code_sum(form * denominator),
                                        denominator.to_string());
}

std::string python_condition(const Condition& condition) {
  const auto [form, kind, modulus] = in_whole_numbers(condition);
  if (kind == Kind::multiple)
    return fmt::format("({}) % {} == 0", code_sum(form), modulus.to_string());
  return code_sum(form) + (kind == Kind::zero ? " == 0" : " >= 0");
}

std::string python_inputs(const std::vector<Formula::Input>& inputs) {
  std::string text =
      fmt::format("    ({}) = map(_exact, arguments)\n", unknown_list(inputs.size()));
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    for (const auto& [limit, sign] :
         {std::pair{&inputs[j].from, '<'}, std::pair{&inputs[j].to, '>'}}) {
      if (!*limit) continue;
      text += fmt::format(
          "    if v{} {} {}:\n        raise ValueError(\"outside the range that was computed\")\n",
          j, sign, python_value(Affine(**limit)));
    }
  }
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    if (inputs[j].step.sign() == 0) continue;
    const std::string step = python_value(Affine(inputs[j].step));
    if (inputs[j].relation == Relation::equal)
      text += fmt::format("    if v{} % {}:\n        return None\n", j, step);
    text += inputs[j].relation == Relation::at_least
                ? fmt::format("    v{0} = -(-v{0} // {1})\n", j, step)
                : fmt::format("    v{0} = v{0} // {1}\n", j, step);
  }
  return text;
}

std::string python_head(std::string_view what, const std::vector<Formula::Input>& inputs) {
  std::string text = fmt::format("\"\"\"{}, written by gnomon. The arguments are:\n\n", what);
  for (std::size_t j = 0; j < inputs.size(); ++j)
    text += fmt::format("v{}: {}\n", j, comment_name(inputs[j].name));
  return text + R"("""

from fractions import Fraction


def _exact(number):
    """An int or a Fraction. A float means its shortest decimal."""
    number = Fraction(str(number) if isinstance(number, float) else number)
    return int(number) if number.denominator == 1 else number

)";
}

std::string formula_python(const Formula& formula) {
  const std::string unknowns = unknown_list(formula.first_auxiliary());
  std::string text =
      python_head(formula.is_value_function ? "A value function" : "A projection", formula.inputs);
  text += fmt::format("\ndef _pieces({}):\n", unknowns);
  for (const FormulaPiece* piece : formula.solved_pieces()) text += python_piece(formula, *piece);
  if (formula.pieces.empty()) text += "    yield from ()\n";
  text += "\n\ndef _find(arguments):\n" + python_inputs(formula.inputs);
  for (std::size_t k = 0; k < formula.floors.size(); ++k)
    text +=
        fmt::format("    v{} = {}\n", formula.inputs.size() + k, python_floor(formula.floors[k]));
  for (std::size_t k = 0; k < formula.turns.size(); ++k) {
    text += fmt::format("    v{} = max(0, {})\n", formula.inputs.size() + formula.floors.size() + k,
                        python_floor(formula.turns[k]));
  }
  text += formula.first_is_best()
              ? fmt::format("    found = next(_pieces({}), None)\n", unknowns)
              : fmt::format("    found = {}(_pieces({}), key=lambda one: one[0], default=None)\n",
                            formula.sense == Sense::minimize ? "min" : "max", unknowns);
  if (!formula.is_complete) {
    text +=
        "    if found is None:\n"
        "        raise LookupError(\"the formula is incomplete, and has no piece here\")\n";
  }
  text += "    return found\n\n\n";
  if (!formula.is_value_function)
    return text + "def contains(*point):\n    return _find(point) is not None\n";

  text +=
      "def value(*rhs):\n    \"\"\"The optimum, or None where the model is infeasible.\"\"\"\n    "
      "found = _find(rhs)\n";
  text += formula.is_unbounded ? fmt::format("    return found and float(\"{}inf\")\n",
                                             formula.sense == Sense::minimize ? "-" : "")
                               : "    return found and _exact(found[0])\n";
  if (formula.variables.empty()) return text;
  text += "\n\ndef solution(*rhs):\n    \"\"\"An optimal solution, or None. The variables are:\n\n";
  for (const std::string& name : formula.variables) text += "    " + comment_name(name) + ".\n";
  return text +
         "    \"\"\"\n    found = _find(rhs)\n    return found and tuple(map(_exact, found[1]))\n";
}

}  // namespace gnomon
