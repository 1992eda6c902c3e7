#include "model/congruence_columns.hpp"

#include <unordered_set>

namespace gnomon {
namespace {

constexpr std::string_view counter_prefix = "mod.";

bool is_counter(const Variable& variable) {
  return variable.name.starts_with(counter_prefix) && variable.integer && !variable.lower &&
         !variable.upper && variable.cost.sign() == 0 && !variable.semicontinuous;
}

}  // namespace

bool expand_congruences(Model& model) {
  std::unordered_set<std::string> taken;
  for (const Variable& variable : model.variables) taken.insert(variable.name);
  const std::size_t own_variables = model.variables.size();
  for (Constraint& constraint : model.constraints) {
    if (constraint.relation != Relation::congruent) continue;
    std::string name = std::string(counter_prefix) + constraint.name;
    while (!taken.insert(name).second) name += '_';
    constraint.terms.push_back({model.variables.size(), -std::exchange(constraint.modulus, 0)});
    constraint.relation = Relation::equal;
    model.variables.push_back({std::move(name), std::nullopt, std::nullopt, true});
  }
  return model.variables.size() > own_variables;
}

void restore_congruences(Model& model) {
  std::vector<int> uses(model.variables.size());
  for (const Constraint& constraint : model.constraints) {
    for (const Term& term : constraint.terms) ++uses[term.variable];
  }
  for (const SpecialSet& set : model.special_sets) {
    for (const Term& member : set.members) ++uses[member.variable];
  }
  for (auto row = model.constraints.rbegin(); row != model.constraints.rend(); ++row) {
    if (row->relation != Relation::equal || row->terms.empty() || row->only_if) continue;
    const Term last = row->terms.back();
    if (last.variable + 1 != model.variables.size() || uses[last.variable] != 1 ||
        !is_counter(model.variables.back()) || last.coefficient.sign() >= 0) {
      continue;
    }
    row->relation = Relation::congruent;
    row->modulus = -last.coefficient;
    row->terms.pop_back();
    model.variables.pop_back();
  }
}

}  // namespace gnomon
