#include "api/gap_prices.hpp"

#include <limits>

#include "api/held_plan.hpp"
#include "api/prices.hpp"
#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "gnomon/error.hpp"
#include "mip/search/solve.hpp"
#include "mip/special/special_solve.hpp"
#include "sensitivity/costs/costs.hpp"
#include "sensitivity/gap/band.hpp"
#include "sensitivity/gap/gap_what_ifs.hpp"
#include "sensitivity/prices/blank_table.hpp"
#include "sensitivity/special/priced_model.hpp"

namespace gnomon {
namespace {

bool wants_bands(const PriceOptions& options) {
  return !options.skips_rows && (options.whole_curves || options.from || options.to);
}

PriceOptions without_gap(PriceOptions options) {
  options.solve.relative_gap = options.solve.absolute_gap = 0;
  return options;
}

/// For all that is neither a what-if nor a band.
PriceOptions at_todays_values(const PriceOptions& given) {
  PriceOptions options = without_gap(given);
  options.by.reset();
  if (given.by || wants_bands(given)) options.on_price = {};
  if (!wants_bands(given)) return options;
  options.quick = true;
  options.whole_curves = options.lp_curves = false;
  options.from = options.to = std::nullopt;
  return options;
}

Solution solve_to_gap(const Model& model, const SolveOptions& options, Budget& budget) {
  if (const std::optional<double> limit = budget.limits().seconds)
    budget.pause_after(effort::gap_search_share * (*limit - budget.seconds()));
  Solution today = budget.logged([&] { return solve_any(model, options, budget); });
  budget.pause_after(std::numeric_limits<double>::infinity());
  return today;
}

/// The continuous part of the plan is solved anew, which may only improve it.
Prices price_best_plan(const Model& model, const Solution& today, PriceOptions options,
                       const Techniques& techniques, Budget& budget) {
  const auto as_unproven = [&](Prices& table) {
    Solution& plan = table.solution;
    if (plan.status != Status::optimal) plan = today;
    table.status = plan.status = Status::limit;
    plan.bound = today.bound;
    plan.nodes = today.nodes;
    plan.is_within_gap = today.is_within_gap;
  };
  if (options.on_quick) {
    options.on_quick = [&, inner = options.on_quick](Prices table) {
      as_unproven(table);
      inner(table);
    };
  }
  Prices table = price_held_plan(model, {today.values.begin(), today.values.end()},
                                 std::move(options), techniques, budget);
  as_unproven(table);
  return table;
}

Prices price_today(const Model& model, const Solution& today, const PriceOptions& asked,
                   const Techniques& techniques, Budget& budget) {
  PriceOptions options = at_todays_values(asked);
  Prices table = blank_table(model, options);
  for (const CostParameter& cost : options.costs) table.costs.push_back(blank_cost(model, cost));
  const auto price_exactly = [&](Budget& effort) {
    options.solve.start.assign(today.values.begin(), today.values.end());
    table = price_table(model, options, techniques, effort);
  };
  if (today.status == Status::optimal && wants_bands(asked) && options.costs.empty()) {
    budget.attempt(effort::solves_for_slopes * budget.spent() + effort::spare_slope_ticks,
                   price_exactly);
  } else if (today.status == Status::optimal) {
    price_exactly(budget);
  } else if (today.objective &&
             !(wants_bands(asked) && held_with_moving_bound(model, options.parameters))) {
    return price_best_plan(model, today, std::move(options), techniques, budget);
  }
  if (table.solution.status != Status::optimal) table.solution = today;
  return table;
}

}  // namespace

Prices price_within_gap(const Model& model, const PriceOptions& given, const Techniques& techniques,
                        Budget& budget) {
  if (is_linear_program(model)) return price_table(model, without_gap(given), techniques, budget);
  const PriceOptions options = with_parameters_listed(model, given);
  if (options.solutions && !options.skips_rows)
    throw InputError("a band has no solution for each piece; ask for a gap or for solutions");
  Prices blank = blank_table(model, options);
  refuse_special_bounds(model, options.parameters);
  const Solution today = solve_to_gap(model, options.solve, budget);
  if (today.status == Status::unbounded ||
      (today.status == Status::infeasible && !wants_bands(options)))
    return price_table(model, without_gap(given), techniques, budget);

  Prices result = price_today(model, today, options, techniques, budget);
  result.is_quick = options.quick;
  const bool has_more = options.by || wants_bands(options);
  for (std::size_t k = 0; has_more && k < result.prices.size(); ++k) {
    result.prices[k].down.by = blank.prices[k].down.by;
    result.prices[k].up.by = blank.prices[k].up.by;
    if (wants_bands(options)) result.prices[k].curve = std::move(blank.prices[k].curve);
  }
  const Pricer pricer = [&](const Model& part, const PriceOptions& asked, Budget& effort) {
    return price_as_asked(part, asked, techniques, effort);
  };
  if (options.by) bracket_what_ifs(model, today, options, pricer, budget, result.prices);
  for (std::size_t k = 0; has_more && k < result.prices.size(); ++k) {
    Price& price = result.prices[k];
    if (wants_bands(options)) {
      Measurement measurement(budget, Activity::bands);
      add_band(model, today, options, pricer, budget, price);
      price.is_complete = price.band && price.band->is_within_gap;
      if (price.is_complete) measurement.gain();
    }
    if (options.by && !(is_settled(*price.down.by) && is_settled(*price.up.by)))
      price.is_complete = false;
    if (price.is_complete && options.on_price) options.on_price(price);
  }
  const bool is_done = std::ranges::all_of(result.prices, &Price::is_complete) &&
                       std::ranges::all_of(result.costs, &CostPrice::is_complete);
  result.status = is_done ? today.status : Status::limit;
  result.seconds = budget.seconds();
  return result;
}

}  // namespace gnomon
