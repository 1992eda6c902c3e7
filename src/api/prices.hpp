// prices() with a choice of techniques, for the tests.
#pragma once

#include "api/table.hpp"

namespace gnomon {

Prices price_as_asked(const Model& model, const PriceOptions& options, const Techniques& techniques,
                      Budget& budget);

}  // namespace gnomon
