// The prices of a model that is solved only to a gap.
//
// What-ifs and curves are proven bounds on those of the model itself. All else is of the best plan
// found, with its integers held, unless that plan is proven optimal.
#pragma once

#include "api/table.hpp"

namespace gnomon {

Prices price_within_gap(const Model& model, const PriceOptions& options,
                        const Techniques& techniques, Budget& budget);

}  // namespace gnomon
