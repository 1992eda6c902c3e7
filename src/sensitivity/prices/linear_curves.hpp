// The curves of a linear program, by the parametric simplex: a pivot or a few for each piece.
#pragma once

#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

/// Gives each price that has perturbations over real numbers its curve and its outlooks, within the
/// range of the options, and completes it. Requires the long-run prices.
void trace_linear_curves(PriceWork& work);

}  // namespace gnomon
