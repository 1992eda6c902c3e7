#include "entry/held_plan.hpp"

#include <fmt/format.h>

#include <set>

#include "diagnosis/conflict.hpp"
#include "gnomon/error.hpp"
#include "model/ends.hpp"
#include "number/decimal.hpp"
#include "presolve/presolved_model.hpp"
#include "prices/blank_table.hpp"
#include "special/hiding.hpp"

namespace gnomon {
namespace {

/// Solvers leave an integer this near to a whole number at worst, as its inverse.
constexpr int inverse_integrality_tolerance = 1000;

constexpr Ticks conflict_ticks = 5'000'000'000;
constexpr std::size_t most_named = 8;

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

std::string some_of(std::vector<std::string> words) {
  const std::size_t more = words.size() - std::min(words.size(), most_named);
  words.resize(words.size() - more);
  return fmt::format("{}{}", fmt::join(words, ", "),
                     more > 0 ? fmt::format(" and {} more", more) : "");
}

/// Blank if a limit comes first. In a large model, the rows of one variable count as its bounds.
std::string conflict_in(const Model& model, Model held, const Techniques& techniques,
                        Budget& budget) try {
  const bool is_large = held.constraints.size() >= techniques.least_rows_to_presolve;
  Model costless = is_large ? PresolvedModel(held, {}, {}).model() : held;
  for (Variable& variable : costless.variables) variable.cost = 0;
  Diagnosis diagnosis;
  budget.attempt(conflict_ticks,
                 [&](Budget& effort) { find_conflict(costless, diagnosis, effort); });
  if (!diagnosis.conflict || !diagnosis.is_relaxation_feasible) return "";

  std::vector<std::string> rows;
  for (const std::size_t i : diagnosis.conflict->rows) rows.push_back(costless.constraints[i].name);
  const std::set<std::string_view> names(rows.begin(), rows.end());
  std::set<std::size_t> integers;
  for (const Constraint& row : model.constraints) {
    if (!names.contains(row.name)) continue;
    if (row.only_if) integers.insert(row.only_if->variable);
    for (const Term& term : row.terms) {
      if (model.variables[term.variable].integer) integers.insert(term.variable);
    }
  }
  std::vector<std::string> values;
  for (const std::size_t j : integers)
    values.push_back(model.variables[j].name + " = " + held.variables[j].lower->to_string());
  if (rows.empty()) return ": the bounds of a variable leave it no value";
  return fmt::format(": {} cannot be met{} within the bounds{}", some_of(rows),
                     rows.size() > 1 ? " together" : "",
                     values.empty() ? " that the plan implies" : " where " + some_of(values));
} catch (const Stopped&) {
  return "";
}

/// The one dual of a plan's program is the model's fixed dual.
struct AsHeld {
  std::size_t variables = 0;

  void operator()(Price& price) const {
    keep_first(variables, price);
    price.fixed_dual = std::exchange(price.lp_dual, std::nullopt);
  }
  void operator()(Prices& result) const {
    keep_first(variables, result);
    for (Price& price : result.prices) (*this)(price);
    result.is_fixed = true;
  }
};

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

Prices price_held_plan(const Model& model, const Guesses& plan, PriceOptions options,
                       const Techniques& techniques, Budget& budget) {
  options = with_parameters_listed(model, std::move(options));
  if (const Variable* variable = held_with_moving_bound(model, options.parameters))
    throw InputError(
        fmt::format("the plan holds '{}', so its bounds have no price", variable->name));
  Model held = held_model(model, plan);
  const AsHeld as_held{model.variables.size()};
  options.fix.emplace();
  options.lp_curves = false;
  options.solve = {.digits = options.solve.digits};
  adapt_callbacks(options, as_held);
  Prices result = price_table(held, options, techniques, budget);
  if (result.solution.status == Status::infeasible) {
    throw InputError("no solution has the integer values of the plan" +
                     conflict_in(model, std::move(held), techniques, budget));
  }
  as_held(result);
  return result;
}

}  // namespace gnomon
