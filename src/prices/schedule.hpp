// Shares the time and the threads among the tracers of many parameters.
//
// Every outlook comes before any whole curve. Under a time limit each parameter gets a fair slice
// of what is left, and those that need more get another turn afterwards.
#pragma once

#include "control/budget.hpp"
#include "gnomon/prices.hpp"
#include "search/techniques.hpp"

namespace gnomon {

/// Fills in the outlooks and the curve of each price, and marks those that are complete. Today's
/// solution is optimal or infeasible.
void trace_all(const Model& model, const Solution& today, const PriceOptions& options,
               const Techniques& techniques, Budget& budget, std::vector<Price>& prices);

}  // namespace gnomon
