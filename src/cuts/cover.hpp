// Lifted cover inequalities.
//
// A cover is a set of binary items that do not fit together, so at least one stays out. The other
// items get coefficients from the superadditive lifting function of Letchford and Souli, "On lifted
// cover inequalities: a new lifting procedure with unusual properties" (2019).
#pragma once

#include "cuts/knapsack.hpp"

namespace gnomon {

/// A lifted cover inequality that seems to cut off the point, if the knapsack has a cover.
std::optional<Knapsack> lifted_cover(Knapsack knapsack);

/// Whether the binary items that are in use seem to exceed the capacity, as a cover must.
bool has_cover(const Sketch& sketch);

}  // namespace gnomon
