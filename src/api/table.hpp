// The exact prices of any model: presolve, then the rows, and then the costs.
#pragma once

#include "base/control/techniques.hpp"
#include "gnomon/prices.hpp"

namespace gnomon {

/// The options allow no gap. If they have a plan, the model is the one that holds it.
Prices price_table(const Model& model, const PriceOptions& options, const Techniques& techniques,
                   Budget& budget);

/// Has each callback of the options see its result as `adapt` leaves it.
template <class Adapt>
void adapt_callbacks(PriceOptions& options, const Adapt& adapt) {
  const auto wrap = [&]<class Result>(std::function<void(const Result&)>& callback) {
    if (!callback) return;
    callback = [inner = callback, adapt](Result result) {
      adapt(result);
      inner(result);
    };
  };
  wrap(options.on_price);
  wrap(options.on_quick);
}

}  // namespace gnomon
