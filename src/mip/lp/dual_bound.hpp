// Proven bounds on a cost for every t, from duals in doubles.
//
// The FloatProver turns any multipliers of the rows into a bound at today's sides. As the sides
// move, that bound changes by each multiplier times the rate of the side that it rests on. Without
// the costs, the same line shows that no point exists wherever it is positive.
#pragma once

#include <array>
#include <cmath>

#include "mip/lp/packed_matrix.hpp"

namespace gnomon {

/// base + slope · t, exactly as these doubles say. The base may be minus infinity.
struct SafeLine {
  double base = -HUGE_VAL;
  double slope = 0;
};

/// A RowMove to fifteen digits.
struct RowRates {
  int row = 0;
  std::array<double, 2> by_side = {};
};

struct DualBound {
  bool is_ray = false;  ///< It proves that there is no point, and not a cost.
  std::vector<Nonzero<double>> multipliers = {};  ///< In order of the rows.
  double base = -HUGE_VAL;                        ///< What they prove at t = 0.

  /// For all t >= 0.
  [[nodiscard]] SafeLine along(std::span<const RowRates> move) const;
};

}  // namespace gnomon
