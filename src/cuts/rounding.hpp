// Mixed-integer rounding of a knapsack.
//
// Divide by a modulus m, and let the capacity leave the remainder r > 0. Then
//
//   Σ_integer (⌊w/m⌋·(m - r) + max(0, w mod m - r))·d + Σ_continuous min(0, w)·d <= ⌊capacity/m⌋·(m
//   - r).
#pragma once

#include "cuts/knapsack.hpp"

namespace gnomon {

/// The rounding by this modulus, unless the remainder is too near to 0 or to the modulus.
std::optional<Knapsack> rounded(Knapsack knapsack, const Integer& modulus);

/// The rounding that seems to cut deepest, among moduli taken from the weights.
std::optional<Knapsack> best_rounding(Knapsack knapsack);

/// What each of those would give.
std::optional<Sketch> rounded(Sketch sketch, double modulus);
std::optional<Sketch> best_rounding(Sketch sketch);

}  // namespace gnomon
