#include "gnomon/model.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/number/sums.hpp"
#include "gnomon/error.hpp"
#include "model/breaches.hpp"
#include "model/names.hpp"
#include "model/special.hpp"
#include "model/validation.hpp"

namespace gnomon {
namespace {

void require_one_value_each(const Model& model, std::span<const Rational> values) {
  if (values.size() != model.variables.size()) {
    throw InputError(fmt::format("{} values were given for {} variables", values.size(),
                                 model.variables.size()));
  }
}

void require_known_variables(const Constraint& constraint, std::size_t variable_count) {
  for (const Term& term : constraint.terms) {
    if (term.variable >= variable_count) {
      throw InputError(fmt::format("constraint '{}' uses variable number {}, and there are {}",
                                   constraint.name, term.variable, variable_count));
    }
  }
}

void validate_indicator(const Model& model, const Constraint& row) {
  if (row.only_if->variable >= model.variables.size()) {
    throw InputError(fmt::format("the indicator of '{}' is variable number {}, and there are {}",
                                 row.name, row.only_if->variable, model.variables.size()));
  }
  const Variable& flag = model.variables[row.only_if->variable];
  if (!is_binary(flag)) {
    throw InputError(
        fmt::format("'{}' is the indicator of '{}', so it must be binary", flag.name, row.name));
  }
  if (row.relation == Relation::congruent)
    throw InputError(fmt::format("the congruence '{}' cannot have an indicator", row.name));
}

void validate_set(const Model& model, const SpecialSet& set) {
  if (set.order != 1 && set.order != 2) {
    throw InputError(
        fmt::format("set '{}' has order {}, and only 1 and 2 are supported", set.name, set.order));
  }
  std::vector<Term> members = set.members;
  std::ranges::sort(members, {}, &Term::variable);
  if (!members.empty() && members.back().variable >= model.variables.size()) {
    throw InputError(fmt::format("set '{}' uses variable number {}, and there are {}", set.name,
                                 members.back().variable, model.variables.size()));
  }
  const auto repeat = std::ranges::adjacent_find(members, {}, &Term::variable);
  if (repeat != members.end()) {
    throw InputError(fmt::format("'{}' appears twice in set '{}'",
                                 model.variables[repeat->variable].name, set.name));
  }
}

/// What is special about the model, as the start of a sentence.
std::optional<std::string> first_special_constraint(const Model& model) {
  for (const Variable& variable : model.variables) {
    if (!variable.semicontinuous) continue;
    return fmt::format("variable '{}' is semi-{}", variable.name,
                       variable.integer ? "integer" : "continuous");
  }
  for (const Constraint& row : model.constraints) {
    if (row.only_if) return fmt::format("constraint '{}' has an indicator", row.name);
  }
  if (model.special_sets.empty()) return std::nullopt;
  return fmt::format("'{}' is a special ordered set", model.special_sets.front().name);
}

template <class Things>
std::size_t index_of(std::string_view name, const Things& things, std::string_view kind) {
  for (std::size_t k = 0; k < things.size(); ++k) {
    if (things[k].name == name) return k;
  }
  throw InputError(
      fmt::format("no {} is named '{}'{}", kind, name, suggestion_among(name, things)));
}

}  // namespace

void validate(const Model& model) {
  for (const Constraint& constraint : model.constraints) {
    require_known_variables(constraint, model.variables.size());
    if (constraint.relation == Relation::congruent && constraint.modulus.sign() <= 0) {
      throw InputError(fmt::format("the modulus of '{}' must be positive", constraint.name));
    }
    if (constraint.only_if) validate_indicator(model, constraint);
  }
  for (const SpecialSet& set : model.special_sets) validate_set(model, set);
}

void require_plain(const Model& model) {
  if (const auto special = first_special_constraint(model))
    throw InputError(*special + ", which this command does not support");
}

bool has_special_constraints(const Model& model) {
  return first_special_constraint(model).has_value();
}

std::size_t Model::variable_index(std::string_view name) const {
  return index_of(name, variables, "variable");
}

std::size_t Model::constraint_index(std::string_view name) const {
  return index_of(name, constraints, "constraint");
}

Rational objective_value(const Model& model, std::span<const Rational> values) {
  require_one_value_each(model, values);
  Rational sum = model.objective_constant;
  for (std::size_t j = 0; j < values.size(); ++j) sum += model.variables[j].cost * values[j];
  return sum;
}

Rational activity(const Constraint& constraint, std::span<const Rational> values) {
  require_known_variables(constraint, values.size());
  FractionSum sum;
  for (const Term& term : constraint.terms) sum.add(term.coefficient, values[term.variable]);
  return sum.value();
}

std::vector<std::string> violations(const Model& model, std::span<const Rational> values) {
  validate(model);
  require_one_value_each(model, values);
  std::vector<std::string> sentences;
  for (Breach& breach : breaches(model, values)) sentences.push_back(std::move(breach.sentence));
  return sentences;
}

Model relaxed(Model model) {
  for (Variable& variable : model.variables) {
    variable.integer = false;
    if (variable.semicontinuous) stretch_to_zero(variable);
  }
  std::erase_if(model.constraints, [](const Constraint& row) {
    return row.relation == Relation::congruent || row.only_if;
  });
  model.special_sets.clear();
  return model;
}

}  // namespace gnomon
