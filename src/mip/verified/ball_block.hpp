// Solves with one square matrix A, with a proven bound on the error.
//
// Elimination in balls is of no use here: on a few hundred rows of a power flow the radii grow by
// thirty orders. So doubles solve, and refine against residuals r in balls. The error that is left
// is A⁻¹·r. To bound it, each column of an approximate inverse X is computed once and forgotten: if
// ‖I - A·X‖ < 1, then A is regular and the sums of |X| bound those of |A⁻¹| (Rump, 2010).
#pragma once

#include "mip/lp/elimination.hpp"
#include "mip/lp/exact_block.hpp"
#include "mip/verified/ball_program.hpp"

namespace gnomon {

class BallBlock {
 public:
  /// The entries are of like size. Throws Undecided if the matrix is singular, or nearly so.
  BallBlock(PackedMatrix<Ball> columns, Budget& budget);

  /// Replaces a right-hand side by balls that hold the solution. Returns the work.
  [[nodiscard]] Ticks solve(std::span<Ball> vector, Orientation orientation) const;

  /// P·A·Q = L·U in doubles, by step.
  struct Factors {
    std::vector<Elimination<Doubles>::Pivot> pivots;
    PackedMatrix<double> lower;
    PackedMatrix<double> upper;
  };

 private:
  void bound_inverse(Budget& budget);

  Factors factors_;

  // By Orientation: A and then its transpose.
  std::array<PackedMatrix<Ball>, 2> equations_;

  /// For each unknown, at least the sum of the sizes in its row of the inverse.
  std::array<std::vector<double>, 2> amplifications_;
};

}  // namespace gnomon
