// Lifted cover inequalities.
//
// A cover is a set of binary items that do not fit together, so at least one stays out. The other
// items get coefficients from the superadditive lifting function of Letchford and Souli, "On lifted
// cover inequalities: a new lifting procedure with unusual properties" (2019). Any cover gives a
// valid cut, so doubles may choose it.
#pragma once

#include "mip/cuts/knapsack.hpp"

namespace gnomon {

/// A lifted cover inequality that may cut off the point, if the items in use hold a cover.
std::optional<Knapsack> lifted_cover(Knapsack knapsack);
std::optional<Sketch> lifted_cover(Sketch sketch);

}  // namespace gnomon
