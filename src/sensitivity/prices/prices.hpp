// The exact prices of the rows of a model that has no special constraints.
#pragma once

#include "base/control/techniques.hpp"
#include "gnomon/prices.hpp"

namespace gnomon {

Prices prices(const Model& model, const PriceOptions& options, const Techniques& techniques,
              Budget& budget);

}  // namespace gnomon
