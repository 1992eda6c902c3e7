#include "support/description.hpp"

#include "model/encoding.hpp"

namespace gnomon::test {
namespace {

std::string sum_text(const Model& model, const std::vector<Term>& terms) {
  std::string text;
  for (const auto& [j, coefficient] : merged(terms)) {
    text += (coefficient > 0 && !text.empty() ? "+" : "") + coefficient.to_string() +
            model.variables[j].name;
  }
  return text.empty() ? "0" : text;
}

std::string row_text(const Model& model, const Constraint& row) {
  const std::string sum = sum_text(model, row.terms);
  const std::string rhs = row.rhs.to_string();
  if (row.relation == Relation::range) return rhs + "<=" + sum + "<=" + row.range_end.to_string();
  if (row.relation == Relation::congruent)
    return sum + "=" + rhs + " mod " + row.modulus.to_string();
  if (row.relation == Relation::equal) return sum + "=" + rhs;
  return sum + (row.relation == Relation::at_most ? "<=" : ">=") + rhs;
}

}  // namespace

std::string describe(const Model& model) {
  std::vector<Term> costs;
  std::string domains;
  for (const Variable& variable : model.variables) {
    costs.push_back({costs.size(), variable.cost});
    const bool has_bounds = variable.lower != Rational(0) || variable.upper;
    if (!has_bounds && !variable.integer && !variable.semicontinuous) continue;
    domains += " " + variable.name + (variable.integer ? ":int" : "") +
               (variable.semicontinuous ? ":semi" : "");
    if (!has_bounds) continue;
    domains += "[" + (variable.lower ? variable.lower->to_string() : "-inf") + "," +
               (variable.upper ? variable.upper->to_string() : "inf") + "]";
  }
  std::string text = (model.sense == Sense::minimize ? "min " : "max ") + sum_text(model, costs);
  if (model.objective_constant != 0)
    text += (model.objective_constant > 0 ? "+" : "") + model.objective_constant.to_string();
  for (const Constraint& row : model.constraints) {
    text += " | " + row.name + ": ";
    if (row.only_if)
      text += model.variables[row.only_if->variable].name + (row.only_if->value ? "=1->" : "=0->");
    text += row_text(model, row);
  }
  for (const SpecialSet& set : model.special_sets) {
    text += " | " + set.name + ": S" + std::to_string(set.order);
    for (const auto& [j, weight] : set.members)
      text += " " + model.variables[j].name + ":" + weight.to_string();
  }
  return domains.empty() ? text : text + " |" + domains;
}

}  // namespace gnomon::test
