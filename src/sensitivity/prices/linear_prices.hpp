// The prices that linear programs alone decide.
//
// The optimum of a linear program is convex in t and has no jump but its end. The long-run price of
// any model is the optimum of a linear program too: that of its recession cone at t = 1.
#pragma once

#include "sensitivity/prices/schedule.hpp"

namespace gnomon {

/// In the model's own units.
Change change_at(const PriceWork& work, const Perturbation& delta, const Breakpoint& breakpoint);

/// For a model with no integer column: each slope, and how far it holds.
void find_ranges(PriceWork& work);

void find_long_run_prices(PriceWork& work);

/// For a model with no integer column, after both of those: where each curve ends. Completes the
/// prices.
void find_ends(PriceWork& work);

/// For a verified optimum, which no tracer can start from: the rows that have no terms.
void trace_empty_rows(PriceWork& work, const std::vector<std::size_t>& chosen, Depth depth);

}  // namespace gnomon
