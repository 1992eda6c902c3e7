// A program in doubles, scaled by powers of two so that its numbers lie near 1.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "mip/lp/packed_matrix.hpp"
#include "model/program.hpp"

namespace gnomon {

/// A double near the value, capped so that products of two stay finite.
inline double approximate(const Integer& value) {
  return std::clamp(value.to_double(), -1e100, 1e100);
}

/// Doubles see the costs divided by 2 to this power, which is 0 unless they are very long.
int cost_shift(const Program& program);

/// A power of two near the number of the column's units in one unit of the model's variable.
inline double natural_unit(const Column& column) {
  constexpr int most_fineness = 200;
  if (column.integer || column.fineness == 0) return 1;
  return std::ldexp(1.0, std::min(column.fineness, most_fineness));
}

/// The power of two nearest below a positive number.
double power_of_two_near(double magnitude);

struct ScaledMatrix {
  PackedMatrix<double> rows;

  /// By variable: its true value is its scaled value times this.
  std::vector<double> units;
};

ScaledMatrix scale_matrix(const Program& program);

}  // namespace gnomon
