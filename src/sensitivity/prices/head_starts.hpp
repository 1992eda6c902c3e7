// The next change and the next jump of every row, as far as the cover of leaves can prove them.
#pragma once

#include "sensitivity/curve/half.hpp"
#include "sensitivity/prices/side_cover.hpp"

namespace gnomon {

/// Completes each price whose two outlooks the cover settles. For the others it gives, by price,
/// what a Tracer can go on from. Requires the long-run prices.
std::vector<HeadStarts> find_head_starts(PriceWork& work, const SideCover& cover);

}  // namespace gnomon
