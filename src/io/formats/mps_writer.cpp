#include <fmt/core.h>

#include "base/number/decimal.hpp"
#include "base/text/ascii.hpp"
#include "gnomon/error.hpp"
#include "gnomon/write.hpp"
#include "io/formats/safe_names.hpp"
#include "model/congruence_columns.hpp"
#include "model/encoding.hpp"

namespace gnomon {
namespace {

std::string mps_name(std::string_view name) {
  std::string fit(name);
  std::ranges::replace_if(
      fit, [](char c) { return static_cast<unsigned char>(c) <= ' '; }, '_');
  return fit.starts_with('$') || fit.starts_with('*') || fit == "'MARKER'" ? "_" + fit : fit;
}

/// Short names and numbers fall in the columns of fixed MPS, for readers that guess the layout.
std::string record(std::string_view type, std::string_view owner, std::string_view name,
                   const std::string& value) {
  return fmt::format(" {:<2} {:<8}  {:<8}  {}\n", type, owner, name, value);
}

char row_type(Relation relation) {
  if (relation == Relation::at_most) return 'L';
  return relation == Relation::equal ? 'E' : 'G';
}

std::string columns_section(const Model& model, const std::string& objective) {
  std::vector<std::string> entries(model.variables.size());
  for (const Constraint& row : model.constraints) {
    for (const auto& [j, coefficient] : merged(row.terms)) {
      entries[j] += record("", model.variables[j].name, row.name, exact_text(coefficient));
    }
  }
  const auto marker = [](bool opens) {
    return fmt::format("    MARKER    'MARKER'                 '{}'\n",
                       opens ? "INTORG" : "INTEND");
  };
  std::string text = "COLUMNS\n";
  bool in_marker = false;
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const Variable& variable = model.variables[j];
    if (std::exchange(in_marker, variable.integer) != variable.integer) text += marker(in_marker);
    if (variable.cost.sign() != 0 || entries[j].empty())
      text += record("", variable.name, objective, exact_text(variable.cost));
    text += entries[j];
  }
  return in_marker ? text + marker(false) : text;
}

/// Leaves nothing to a default on which solvers disagree.
std::string bound_records(const Variable& variable) {
  const auto& [name, lower, upper, integer, cost, semicontinuous] = variable;
  if (!semicontinuous && !lower && !upper) return record("FR", "BOUND", name, "");
  if (!semicontinuous && lower == upper) return record("FX", "BOUND", name, exact_text(*lower));
  std::string text;
  if (!lower) text += record("MI", "BOUND", name, "");
  if (lower && (*lower != 0 || upper.value_or(0) < 0))
    text += record("LO", "BOUND", name, exact_text(*lower));
  if (semicontinuous)
    return text + record("SC", "BOUND", name, upper ? exact_text(*upper) : "1e30");
  if (upper) text += record("UP", "BOUND", name, exact_text(*upper));
  if (!upper && integer) text += record("PL", "BOUND", name, "");
  return text;
}

std::string special_sections(const Model& model) {
  std::string sets;
  for (const SpecialSet& set : model.special_sets) {
    sets += fmt::format(" S{} {}\n", set.order, set.name);
    for (const auto& [j, weight] : set.members)
      sets += fmt::format("    {:<8}  {}\n", model.variables[j].name, exact_text(weight));
  }
  std::string indicators;
  for (const Constraint& row : model.constraints) {
    if (!row.only_if) continue;
    indicators += record("IF", row.name, model.variables[row.only_if->variable].name,
                         row.only_if->value ? "1" : "0");
  }
  return (sets.empty() ? "" : "SOS\n" + sets) +
         (indicators.empty() ? "" : "INDICATORS\n" + indicators);
}

}  // namespace

std::string to_mps(const Model& original, const WarningHandler& on_warning) {
  Model model = with_safe_names(original, mps_name, on_warning);
  std::string text = expand_congruences(model) ? std::string(congruence_comment) + "\n" : "";
  const std::string objective = unused_row_name(model, "OBJ");
  text += model.sense == Sense::maximize ? "NAME          MODEL\nOBJSENSE\n    MAX\n"
                                         : "NAME          MODEL\n";
  text += "ROWS\n N  " + objective + "\n";
  std::string sides = "RHS\n";
  std::string ranges;
  if (model.objective_constant.sign() != 0)
    sides += record("", "RHS", objective, exact_text(-model.objective_constant));
  for (const Constraint& row : model.constraints) {
    text += fmt::format(" {}  {}\n", row_type(row.relation), row.name);
    if (row.rhs.sign() != 0) sides += record("", "RHS", row.name, exact_text(row.rhs));
    if (row.relation != Relation::range) continue;
    if (row.range_end < row.rhs)
      throw InputError("MPS cannot hold the range '" + row.name + "', which ends before it starts");
    ranges += record("", "RANGE", row.name, exact_text(row.range_end - row.rhs));
  }
  text += columns_section(model, objective) + sides + (ranges.empty() ? "" : "RANGES\n" + ranges) +
          "BOUNDS\n";
  for (const Variable& variable : model.variables) text += bound_records(variable);
  return text + special_sections(model) + "ENDATA\n";
}

}  // namespace gnomon
