// A curve to within a gap, for a model that nobody solves to the end.
#pragma once

#include "sensitivity/gap/pricer.hpp"

namespace gnomon {

/// Over the range of the options, which by default is a tenth of today's value each way, or 10 for
/// a direction or a value of 0. A limit leaves a wider band, or none.
void add_band(const Model& model, const Solution& today, const PriceOptions& options,
              const Pricer& pricer, Budget& budget, Price& price);

}  // namespace gnomon
