// A projection for theorem provers (SMT-LIB) and for compilers (isl).
#include <fmt/core.h>

#include <set>

#include "base/text/ascii.hpp"
#include "gnomon/error.hpp"
#include "io/emit/emitters.hpp"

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

/// isl reads its keywords in any case.
bool suits_isl(std::string name) {
  constexpr std::array<std::string_view, 18> keywords{
      "and",   "ceil", "ceild", "exists", "false", "floor", "floord", "implies", "infinity",
      "infty", "max",  "min",   "mod",    "nan",   "not",   "or",     "rat",     "true"};
  std::ranges::transform(name, name.begin(), [](char c) { return to_lower(c); });
  return is_identifier(name) && std::ranges::find(keywords, name) == keywords.end();
}

/// A symbol for each unknown: the name of an input if isl can read it, and otherwise a fresh one.
std::vector<std::string> isl_symbols(const Formula& formula) {
  std::size_t auxiliaries = 0;
  for (const FormulaPiece& piece : formula.pieces)
    auxiliaries = std::max(auxiliaries, piece.auxiliaries.size());
  std::vector<std::string> symbols(formula.first_auxiliary() + auxiliaries);
  std::set<std::string> taken;
  for (std::size_t j = 0; j < formula.inputs.size(); ++j) {
    const std::string& name = formula.inputs[j].name;
    if (suits_isl(name) && taken.insert(name).second) symbols[j] = name;
  }
  for (std::size_t j = 0; j < symbols.size(); ++j) {
    if (!symbols[j].empty()) continue;
    symbols[j] = "v" + std::to_string(j);
    while (!taken.insert(symbols[j]).second) symbols[j] += '_';
  }
  return symbols;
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
  if (formula.has_real_input())
    throw InputError("isl output is not supported for continuous inputs");
  const std::vector<std::string> symbols = isl_symbols(formula);
  std::string text =
      formula.is_complete ? "" : "# PART of a projection. Some pieces are missing.\n";
  std::string tuple;
  for (std::size_t j = 0; j < formula.inputs.size(); ++j) {
    if (symbols[j] != formula.inputs[j].name)
      text += fmt::format("# {}: {}\n", symbols[j], comment_name(formula.inputs[j].name));
    tuple += (j == 0 ? "" : ", ") + symbols[j];
  }
  text += "{ [" + tuple + "] : false";
  for (const FormulaPiece& piece : formula.pieces) {
    const Region region = piece_region(formula, piece);
    std::string conditions = "true";
    for (const auto& [form, kind, modulus] : region.conditions) {
      conditions +=
          kind == Kind::multiple
              ? fmt::format(" and ({}) mod {} = 0", code_sum(form, symbols), modulus.to_string())
              : fmt::format(" and {} {} 0", code_sum(form, symbols),
                            kind == Kind::zero ? "=" : ">=");
    }
    std::string bound;
    for (std::size_t j = formula.first_auxiliary(); j < region.integer.size(); ++j)
      bound += (bound.empty() ? "" : ", ") + symbols[j];
    text += bound.empty() ? fmt::format("\n  or ({})", conditions)
                          : fmt::format("\n  or (exists ({} : {}))", bound, conditions);
  }
  return text + " }\n";
}

}  // namespace gnomon
