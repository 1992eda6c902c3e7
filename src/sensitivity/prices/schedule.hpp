// Shares the time and the threads among the tracers of many parameters.
//
// Every marginal comes before any other part of an outlook, and every outlook before any whole
// curve. Under a time limit each parameter gets a fair slice of what is left, and those that need
// more get another turn afterwards.
#pragma once

#include "sensitivity/curve/half.hpp"
#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

/// How much of a price is sought.
enum class Depth { marginals, outlooks, curve };

/// Traces the chosen prices, and completes them unless the table is quick. Today's solution
/// is optimal or infeasible. There is a pair of head starts for each price, or none at all.
void trace_prices(PriceWork& work, const std::vector<std::size_t>& chosen, Depth depth,
                  std::vector<HeadStarts> head_starts = {});

}  // namespace gnomon
