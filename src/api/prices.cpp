// prices() for any model and any options: exactly, for a plan, or within a gap.
#include "api/prices.hpp"

#include "api/gap_prices.hpp"
#include "api/held_plan.hpp"
#include "gnomon/error.hpp"
#include "mip/search/solve.hpp"

namespace gnomon {

bool Prices::was_cut_short() const {
  return status == Status::limit &&
         !(solution.is_within_gap && std::ranges::all_of(prices, &Price::is_complete) &&
           std::ranges::all_of(costs, &CostPrice::is_complete));
}

Prices price_as_asked(const Model& model, const PriceOptions& options, const Techniques& techniques,
                      Budget& budget) {
  validate(options.solve, model);
  if (options.fix) {
    if (allows_gap(options.solve) || !options.solve.start.empty())
      throw InputError("a plan that is held needs no search, so it takes no gap and no start");
    return price_held_plan(model, *options.fix, options, techniques, budget);
  }
  if (!allows_gap(options.solve)) return price_table(model, options, techniques, budget);
  return price_within_gap(model, options, techniques, budget);
}

Prices prices(const Model& model, const PriceOptions& options, const Limits& limits) {
  Budget budget(limits);
  return price_as_asked(model, options, {}, budget);
}

}  // namespace gnomon
