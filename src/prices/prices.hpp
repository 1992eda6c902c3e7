// prices() with a choice of techniques, for the tests.
#pragma once

#include "gnomon/prices.hpp"
#include "search/techniques.hpp"

namespace gnomon {

Prices prices(const Model& model, const PriceOptions& options, const Techniques& techniques,
              Budget& budget);

}  // namespace gnomon
