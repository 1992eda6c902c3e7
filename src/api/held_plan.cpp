#include "api/held_plan.hpp"

#include <fmt/format.h>

#include <set>

#include "base/control/effort.hpp"
#include "gnomon/error.hpp"
#include "mip/presolve/presolved_model.hpp"
#include "model/helper_variables.hpp"
#include "sensitivity/diagnosis/conflict.hpp"
#include "sensitivity/prices/blank_table.hpp"

namespace gnomon {
namespace {

constexpr std::size_t most_named = 8;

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
  budget.attempt(effort::plan_conflict_ticks,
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
