// The prices of a model with special constraints, from those of one plain model.
//
// A row with an indicator has no big M that lasts as its own side tightens without end. But once
// the side passes all that the row's sum can reach, the indicator must be off, and the optimum
// stays as it is. So the plain model stops at an edge just past that, and the curve is continued by
// hand.
#pragma once

#include "base/control/budget.hpp"
#include "base/control/techniques.hpp"
#include "gnomon/prices.hpp"

namespace gnomon {

/// The options list all the parameters.
/// Throws InputError, naming the variable, if that needs a bound that cannot be proven.
Prices special_prices(const Model& model, const PriceOptions& options, const Techniques& techniques,
                      Budget& budget);

}  // namespace gnomon
