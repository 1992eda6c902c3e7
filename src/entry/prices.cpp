// prices() for any model: the rows, and then the costs.
#include "prices/prices.hpp"

#include <algorithm>

#include "costs/costs.hpp"
#include "search/solve.hpp"
#include "special/hiding.hpp"
#include "special/lowering.hpp"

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

}  // namespace

Prices prices(const Model& model, const PriceOptions& options, const Limits& limits) {
  Budget budget(limits);
  std::vector<CostPrice> costs;
  for (const CostParameter& cost : options.costs) costs.push_back(blank_cost(model, cost));
  Prices result = options.skips_rows ? Prices() : prices(model, options, {}, budget);
  if (costs.empty() && !options.skips_rows) return result;

  result.costs = std::move(costs);
  const bool are_rows_done = options.skips_rows || result.status != Status::limit;
  if (options.skips_rows || result.solution.status != Status::limit) {
    has_special_constraints(model) ? add_special_costs(model, options, budget, result)
                                   : add_costs(model, options, {}, budget, result);
  }
  const bool is_done = are_rows_done && std::ranges::all_of(result.costs, &CostPrice::is_complete);
  result.status = is_done ? result.solution.status : Status::limit;
  result.seconds = budget.seconds();
  return result;
}

}  // namespace gnomon
