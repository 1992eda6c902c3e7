// The prices that linear programs alone decide.
//
// The optimum of a linear program is convex in t and has no jump but its end. The long-run price of
// any model is the optimum of a linear program too: that of its recession cone at t = 1.
#pragma once

#include "prices/price_work.hpp"

namespace gnomon {

/// For a model with no integer column: each slope, and how far it holds.
void find_ranges(PriceWork& work);

void find_long_run_prices(PriceWork& work);

/// For a model with no integer column, after both of those: where each curve ends. Completes the
/// prices.
void find_ends(PriceWork& work);

}  // namespace gnomon
