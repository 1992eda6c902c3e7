// Mixed-integer rounding of a knapsack.
//
// Divide by a modulus m, and let the capacity leave the remainder r > 0. An integer item of weight
// w gets ⌊w/m⌋·(m - r) + max(0, w mod m - r), a continuous one min(0, w), and the capacity
// ⌊capacity/m⌋·(m - r). That holds for any m, so doubles may choose it.
#pragma once

#include "mip/cuts/knapsack.hpp"

namespace gnomon {

/// The rounding by this modulus, unless the remainder is too near to 0 or to the modulus.
std::optional<Knapsack> rounded(Knapsack knapsack, const Integer& modulus);
std::optional<Sketch> rounded(Sketch sketch, double modulus);

/// Some variables are measured from their other bounds. The modulus is then the weight of one,
/// halved a few times.
struct RoundingPlan {
  int variable = -1;
  int halvings = 0;
  std::vector<int> complemented = {};
};

/// The plan that seems to cut deepest, by the search of Marchand and Wolsey: the modulus first,
/// then its halves, then the bounds.
std::optional<RoundingPlan> plan_rounding(const Sketch& sketch);

/// The items must be in the order of their variables.
std::optional<Knapsack> rounded(Knapsack knapsack, const RoundingPlan& plan);
std::optional<Sketch> rounded(Sketch sketch, const RoundingPlan& plan);

}  // namespace gnomon
