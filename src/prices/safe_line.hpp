// Proven bounds on a cost for every t, from duals in doubles (Neumaier and Shcherbina, 2004).
//
// For any multipliers y, c·x = y·(Ax) + (c - yA)·x. The rows' sides bound the first term by a line
// in t, and the columns' bounds bound the second. The sums are taken in doubles and then lowered by
// the most that rounding can have raised them. With c = 0, no point exists where the line is
// positive.
#pragma once

#include <array>

#include "lp/packed_matrix.hpp"
#include "model/program.hpp"

namespace gnomon {

/// A program to fifteen digits. A bound that it lacks is infinite.
struct NearProgram {
  explicit NearProgram(const Program& program);

  PackedMatrix<double> rows;
  PackedMatrix<double> columns;
  std::vector<double> costs;
  std::vector<std::array<double, 2>> bounds;  ///< By variable, then by Side.
};

std::array<double, 2> near_ends(const Interval& interval);

/// base + slope · t, exactly as these doubles say. The base may be minus infinity.
struct SafeLine {
  double base = 0;
  double slope = 0;
};

struct DualProof {
  bool is_ray = false;  ///< It proves that there is no point, and not a cost.
  std::vector<Nonzero<double>> multipliers = {};
  double base = 0;  ///< What it proves at t = 0.

  /// Keeps the multipliers that have a side to rest on.
  static DualProof of(const NearProgram& program, std::vector<Nonzero<double>> multipliers,
                      bool is_ray);

  /// For all t >= 0, given the rate of each side: by row, then by Side.
  [[nodiscard]] SafeLine along(const std::vector<std::array<double, 2>>& rates) const;
};

}  // namespace gnomon
