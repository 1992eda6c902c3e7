// What work within a gap asks of the exact prices.
#pragma once

#include <functional>

#include "base/control/budget.hpp"
#include "gnomon/prices.hpp"

namespace gnomon {

/// The exact prices of any model, or of the plan that the options hold.
using Pricer = std::function<Prices(const Model&, const PriceOptions&, Budget&)>;

}  // namespace gnomon
