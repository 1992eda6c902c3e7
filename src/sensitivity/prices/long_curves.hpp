// The curves of a mixed model whose fractions are long, from the cover of leaves.
//
// A Tracer solves some linear programs afresh for each piece, and here each of those is dear. A
// simplex takes a pivot or two. With bounded integers a curve ends or goes straight, and one solve
// finds a t by which it has, so only a finite range is left for the cover.
#pragma once

#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

/// Whether today's optimum is long enough for this to pay, and the options allow it.
bool has_long_curves(const PriceWork& work);

/// Completes the prices that it can, within the range of the options. Requires the long-run prices.
void trace_long_curves(PriceWork& work);

}  // namespace gnomon
