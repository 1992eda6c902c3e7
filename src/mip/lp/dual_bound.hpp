// Proven bounds on a cost for every t, from duals in doubles.
//
// The FloatProver turns any multipliers of the rows into a bound at today's sides. As the sides
// move, that bound changes by each multiplier times the rate of the side that it rests on. Without
// the costs, the same line shows that no point exists wherever it is positive.
#pragma once

#include <array>
#include <vector>

#include "mip/lp/float_prover.hpp"

namespace gnomon {

/// base + slope · t, exactly as these doubles say. The base may be minus infinity.
struct SafeLine {
  double base = 0;
  double slope = 0;
};

/// By row, then by Side: to fifteen digits, how fast the side moves. Zero for a missing one.
using SideRates = std::vector<std::array<double, 2>>;

struct DualProof {
  bool is_ray = false;  ///< It proves that there is no point, and not a cost.
  std::vector<Nonzero<double>> multipliers = {};
  double base = 0;  ///< What it proves at t = 0.

  static DualProof of(FloatProver& prover, std::vector<Nonzero<double>> multipliers, bool is_ray);

  /// For all t >= 0.
  [[nodiscard]] SafeLine along(const SideRates& rates) const;
};

}  // namespace gnomon
