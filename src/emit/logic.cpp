// A projection for theorem provers (SMT-LIB) and for compilers (isl).
#include <fmt/core.h>

#include "emit/emitters.hpp"

namespace gnomon {
namespace {

/// The conditions of a piece, with those that define its auxiliary variables.
Region piece_region(const Formula& formula, const FormulaPiece& piece) {
  Region region = formula.region_of(piece);
  const auto floor_rows = static_cast<std::ptrdiff_t>(2 * formula.floors.size());
  region.conditions.erase(region.conditions.begin(), region.conditions.begin() + floor_rows);
  for (Condition& condition : region.conditions) condition = in_whole_numbers(condition);
  return region;
}

std::string smt_number(const Integer& value, bool is_real) {
  const std::string digits = abs(value).to_string() + (is_real ? ".0" : "");
  return value < 0 ? "(- " + digits + ")" : digits;
}

std::string smt_sum(const Region& region, const Affine& form, bool is_real) {
  std::string terms;
  for (const auto& [j, value] : entries_of(form)) {
    const std::string unknown =
        is_real && region.integer[j] ? fmt::format("(to_real v{})", j) : fmt::format("v{}", j);
    terms +=
        value == 1 ? " " + unknown : fmt::format(" (* {} {})", smt_number(value, is_real), unknown);
  }
  const std::string constant = smt_number(form.constant.numerator(), is_real);
  return terms.empty() ? constant : "(+" + terms + " " + constant + ")";
}

std::string smt_piece(const Formula& formula, const FormulaPiece& piece) {
  const Region region = piece_region(formula, piece);
  std::string text = "(and true";
  for (const auto& [form, kind, modulus] : region.conditions) {
    const bool is_real = !region.is_integral(form);
    const std::string sum = smt_sum(region, form, is_real);
    text += kind == Kind::multiple
                ? fmt::format(" (= (mod {} {}) 0)", sum, modulus.to_string())
                : fmt::format(" ({} {} {})", kind == Kind::zero ? "=" : ">=", sum,
                              smt_number(0, is_real));
  }
  text += region.conditions.empty() ? " true)" : ")";
  std::string bound;
  for (std::size_t j = formula.first_auxiliary(); j < region.integer.size(); ++j)
    bound += fmt::format("(v{} Int)", j);
  return bound.empty() ? text : fmt::format("(exists ({}) {})", bound, text);
}

}  // namespace

std::string formula_smtlib(const Formula& formula) {
  const Region unknowns = formula.region_of({});
  std::string text = formula.is_complete
                         ? "; A projection, written by gnomon.\n"
                         : "; PART of a projection, written by gnomon. Some pieces are missing.\n";
  std::string parameters;
  for (std::size_t j = 0; j < formula.inputs.size(); ++j) {
    text += fmt::format("; v{}: {}\n", j, comment_name(formula.inputs[j].name));
    parameters += fmt::format("(v{} {})", j, unknowns.integer[j] ? "Int" : "Real");
  }
  text += fmt::format("(define-fun contains ({}) Bool\n", parameters);
  for (std::size_t k = 0; k < formula.floors.size(); ++k) {
    const Integer denominator = denominator_of(formula.floors[k]);
    text += fmt::format("  (let ((v{} (to_int (/ {} {}))))\n", formula.inputs.size() + k,
                        smt_sum(unknowns, formula.floors[k] * denominator, true),
                        smt_number(denominator, true));
  }
  text += formula.pieces.empty() ? "  (or false false" : "  (or false";
  for (const FormulaPiece& piece : formula.pieces) text += "\n    " + smt_piece(formula, piece);
  return text + std::string(formula.floors.size() + 2, ')') + "\n";
}

std::string formula_isl(const Formula& formula) {
  std::string text =
      formula.is_complete ? "" : "# PART of a projection. Some pieces are missing.\n";
  std::string tuple;
  for (std::size_t j = 0; j < formula.inputs.size(); ++j) {
    text += fmt::format("# v{}: {}\n", j, comment_name(formula.inputs[j].name));
    tuple += fmt::format("{}v{}", j == 0 ? "" : ", ", j);
  }
  text += "{ [" + tuple + "] : false";
  for (const FormulaPiece& piece : formula.pieces) {
    const Region region = piece_region(formula, piece);
    std::string conditions = "true";
    for (const auto& [form, kind, modulus] : region.conditions) {
      conditions +=
          kind == Kind::multiple
              ? fmt::format(" and ({}) mod {} = 0", code_sum(form), modulus.to_string())
              : fmt::format(" and {} {} 0", code_sum(form), kind == Kind::zero ? "=" : ">=");
    }
    std::string bound;
    for (std::size_t j = formula.first_auxiliary(); j < region.integer.size(); ++j)
      bound += fmt::format("{}v{}", bound.empty() ? "" : ", ", j);
    text += bound.empty() ? fmt::format("\n  or ({})", conditions)
                          : fmt::format("\n  or (exists ({} : {}))", bound, conditions);
  }
  return text + " }\n";
}

}  // namespace gnomon
