// The optimum after each parameter moves by a given amount.
//
// Cheap bounds come first for every row: the relaxation's dual from one side, and today's integers
// from the other. The cover of leaves then closes what is left between them, and a solve of its own
// takes each move that the cover finds too hard.
#pragma once

#include "sensitivity/prices/side_cover.hpp"

namespace gnomon {

/// The bounds that cost nothing, for a model with an optimum.
void bound_what_ifs(PriceWork& work);

/// Leaves the cover that it grew, if any, for the next tier.
void settle_what_ifs(PriceWork& work, std::unique_ptr<SideCover>& cover);

}  // namespace gnomon
