// The slopes of a mixed model at today's right-hand sides, for all rows from one search.
//
// With its integers fixed at y, the optimum is that of a linear program: continuous, on a closed
// domain. So a y that is worse than the optimum today stays so under a small move, and only the
// optimal y matter. A slope is the least derivative among those that stay feasible. If none does,
// the optimum jumps.
//
// The search knows the optimum and prunes only what is strictly worse, with any cut or deduction
// that holds today. Where the plain relaxation of a node has the optimal cost, its derivatives
// bound those of every y in the node. That closes most perturbations at once, however many y tie.
#pragma once

#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

/// Gives each perturbation over real numbers its `marginal` or `jumps_at_once`. It leaves some open
/// if the ties are endless, or if a search for each would be quicker.
void find_slopes(PriceWork& work);

}  // namespace gnomon
