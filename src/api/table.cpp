#include "api/table.hpp"

#include <algorithm>

#include "base/control/counters.hpp"
#include "mip/presolve/presolved_model.hpp"
#include "mip/search/solve.hpp"
#include "mip/special/lowering.hpp"
#include "model/helper_variables.hpp"
#include "sensitivity/costs/costs.hpp"
#include "sensitivity/curve/family.hpp"
#include "sensitivity/prices/blank_table.hpp"
#include "sensitivity/prices/prices.hpp"
#include "sensitivity/special/special_prices.hpp"

namespace gnomon {
namespace {

/// No side moves, so one plain model has the same solutions for all costs.
void add_special_costs(const Model& model, const PriceOptions& options, Budget& budget,
                       Prices& result) try {
  const Model plain = plain_model(model, budget);
  if (std::vector<Rational>& values = result.solution.values; !values.empty()) {
    Model fixed = plain;
    for (std::size_t j = 0; j < values.size(); ++j)
      fixed.variables[j].lower = fixed.variables[j].upper = values[j];
    std::vector<Rational> with_helpers = solve(Encoding(fixed), {}, budget).values;
    if (with_helpers.empty()) return;
    values = std::move(with_helpers);
  }
  add_costs(plain, options, {}, budget, result);
  keep_first(model.variables.size(), result);
} catch (const Stopped&) {
  // The costs stay blank.
}

Prices price_rows_and_costs(const Model& model, const PriceOptions& options,
                            const Techniques& techniques, Budget& budget) {
  std::vector<CostPrice> costs;
  for (const CostParameter& cost : options.costs) costs.push_back(blank_cost(model, cost));
  Prices result;
  if (!options.skips_rows) {
    result = has_special_constraints(model) ? special_prices(model, options, techniques, budget)
                                            : prices(model, options, techniques, budget);
  }
  if (costs.empty() && !options.skips_rows) return result;

  result.costs = std::move(costs);
  const bool are_rows_done = options.skips_rows || result.status != Status::limit;
  if (options.skips_rows || result.solution.status != Status::limit) {
    Measurement measurement(budget, Activity::cost_ranges);
    has_special_constraints(model) ? add_special_costs(model, options, budget, result)
                                   : add_costs(model, options, techniques, budget, result);
    measurement.gain(std::ranges::count_if(result.costs, &CostPrice::is_complete));
  }
  const bool is_done = are_rows_done && std::ranges::all_of(result.costs, &CostPrice::is_complete);
  result.status = is_done ? result.solution.status : Status::limit;
  result.seconds = budget.seconds();
  return result;
}

/// Reads a result of the presolved model as one of the model itself.
struct Restored {
  const PresolvedModel& presolved;
  const PriceOptions& original;

  /// The presolved parameters are named by their places.
  void operator()(Price& price) const {
    price.parameter = original.parameters[std::stoul(price.parameter.name)];
    presolved.restore(price.curve);
    if (price.lp_curve) presolved.restore(*price.lp_curve);
  }
  void operator()(Prices& result) const {
    presolved.restore(result.solution);
    for (Price& price : result.prices) (*this)(price);
    for (std::size_t k = 0; k < result.costs.size(); ++k) {
      result.costs[k].parameter = original.costs[k];
      presolved.restore(result.costs[k].curve);
    }
  }
};

Prices price_presolved(const Model& model, const PriceOptions& original,
                       const Techniques& techniques, Budget& budget) {
  for (const Parameter& parameter : original.parameters) {
    for (const Parameter::Move& move : parameter.moves) datum_of(model, move);
    if (parameter.moves.size() != 1) scale_of(model, parameter, {}, {});
  }
  for (const CostParameter& cost : original.costs) blank_cost(model, cost);
  const PresolvedModel presolved(model, original.parameters, original.costs);
  PriceOptions options = original;
  for (std::size_t k = 0; k < options.parameters.size(); ++k) {
    options.parameters[k] = presolved.reduced(std::move(options.parameters[k]));
    options.parameters[k].name = std::to_string(k);
  }
  for (CostParameter& cost : options.costs) cost = presolved.reduced(std::move(cost));
  options.solve.start = presolved.reduced(options.solve.start);
  const Restored restored{presolved, original};
  adapt_callbacks(options, restored);
  Prices result = price_rows_and_costs(presolved.model(), options, techniques, budget);
  restored(result);
  if (const Solution& today = result.solution; today.objective && !today.digits)
    check_solution(model, today.values, *today.objective);
  return result;
}

}  // namespace

Prices price_table(const Model& model, const PriceOptions& given, const Techniques& techniques,
                   Budget& budget) {
  PriceOptions options = with_parameters_listed(model, given);
  if (options.skips_rows) options.parameters.clear();
  // Balls give no solution for a piece of a curve.
  if (options.solutions || std::ranges::any_of(options.costs, &CostParameter::whole_curve))
    options.solve.digits.reset();
  const bool presolves = model.constraints.size() >= techniques.least_rows_to_presolve &&
                         !model.variables.empty() && !has_special_constraints(model) &&
                         (options.skips_rows || !options.parameters.empty());
  return presolves ? price_presolved(model, options, techniques, budget)
                   : price_rows_and_costs(model, options, techniques, budget);
}

}  // namespace gnomon
