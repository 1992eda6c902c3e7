#include "mip/special/held_model.hpp"

#include <fmt/core.h>

#include "base/number/decimal.hpp"
#include "gnomon/error.hpp"
#include "model/ends.hpp"

namespace gnomon {
namespace {

/// Solvers leave an integer this near to a whole number at worst, as its inverse.
constexpr int inverse_integrality_tolerance = 1000;

/// Whether a choice depends on each variable's value.
std::vector<bool> needed_values(const Model& model) {
  std::vector<bool> is_needed;
  for (const Variable& variable : model.variables)
    is_needed.push_back(variable.integer || variable.semicontinuous);
  for (const SpecialSet& set : model.special_sets) {
    for (const Term& member : set.members) is_needed[member.variable] = true;
  }
  for (const Constraint& row : model.constraints) {
    if (row.relation != Relation::congruent) continue;
    for (const Term& term : row.terms) is_needed[term.variable] = true;
  }
  return is_needed;
}

void check_integer(const Variable& variable, const Rational& value) {
  const Rational whole = nearest(value);
  const auto refuse = [&](std::string_view cause) {
    throw InputError(
        fmt::format("the plan gives the integer variable '{}' the value {}, which is {}",
                    variable.name, rounded_decimal(value, 10), cause));
  };
  if (abs(value - whole) * inverse_integrality_tolerance > 1) refuse("not a whole number");
  if (bounds_of(variable).distance(whole) != 0 && !(variable.semicontinuous && whole == 0))
    refuse("outside its bounds");
}

void check_plan(const Model& model, const Guesses& plan) {
  if (plan.size() != model.variables.size()) {
    throw InputError(fmt::format("the plan has {} values, and the model has {} variables",
                                 plan.size(), model.variables.size()));
  }
  const std::vector<bool> is_needed = needed_values(model);
  std::vector<const Variable*> missing;
  for (std::size_t j = 0; j < plan.size(); ++j) {
    if (is_needed[j] && !plan[j]) missing.push_back(&model.variables[j]);
    if (plan[j] && model.variables[j].integer) check_integer(model.variables[j], *plan[j]);
  }
  if (missing.empty()) return;
  throw InputError(fmt::format(
      "the plan has no value for {} '{}'{}",
      missing.front()->integer ? "the integer variable" : "the choice that rests on the variable",
      missing.front()->name,
      missing.size() > 1 ? fmt::format(", nor for {} more", missing.size() - 1) : ""));
}

void add_helper(Model& model, Constraint& row, const Rational& coefficient, const Ends& bounds) {
  row.terms.push_back({model.variables.size(), coefficient});
  model.variables.push_back({"", bounds.lower, bounds.upper});
}

}  // namespace

const Variable* held_with_moving_bound(const Model& model,
                                       const std::vector<Parameter>& parameters) {
  for (const Parameter& parameter : parameters) {
    for (const Parameter::Move& move : parameter.moves) {
      if (move.datum < Datum::lower_bound || move.index >= model.variables.size()) continue;
      const Variable& variable = model.variables[move.index];
      if (variable.integer || variable.semicontinuous) return &variable;
    }
  }
  return nullptr;
}

Model held_model(const Model& model, const Guesses& plan) {
  check_plan(model, plan);
  const bool is_special = has_special_constraints(model);
  Model held = is_special ? with_indicators(model) : model;
  const Guesses with_choices = is_special ? with_flags(model, plan) : Guesses();
  const Guesses& values = is_special ? with_choices : plan;
  for (std::size_t j = 0; j < values.size(); ++j) {
    Variable& variable = held.variables[j];
    if (std::exchange(variable.integer, false))
      variable.lower = variable.upper = nearest(*values[j]);
  }
  for (Constraint& row : held.constraints) {
    // A row that is off keeps its right-hand side, which is then worth nothing.
    if (const std::optional<Indicator> flag = std::exchange(row.only_if, std::nullopt);
        flag && (held.variables[flag->variable].lower == 1) != flag->value)
      add_helper(held, row, 1, {});
    if (row.relation != Relation::congruent) continue;
    Rational excess = -row.rhs;
    for (const auto& [j, coefficient] : row.terms) excess += coefficient * *values[j];
    const Rational multiple = nearest(excess / row.modulus);
    add_helper(held, row, -std::exchange(row.modulus, 0), {multiple, multiple});
    row.relation = Relation::equal;
  }
  return held;
}

}  // namespace gnomon
