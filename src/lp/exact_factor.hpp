// Exact solves with one simplex basis B, which is m columns of [A | -I].
#pragma once

#include "control/budget.hpp"
#include "lp/basis.hpp"
#include "lp/basis_factor.hpp"
#include "model/fractions.hpp"

namespace gnomon {

class ExactFactor {
 public:
  /// `columns` are those of A. A basis whose columns depend on each other is mended in place: some
  /// go to their lower bounds, and row sums take their places.
  ExactFactor(std::span<const SparseVector> columns, Basis& basis, Budget& budget);

  /// The z with B·z = v: from a vector by row to one by basic variable.
  Fractions solve(const SparseVector& by_row);

  /// The y with Bᵀ·y = v: from a vector by basic variable to one by row.
  Fractions solve_transposed(const SparseVector& by_variable);

 private:
  Budget& budget_;
  std::vector<int> basic_;
  std::vector<int> position_;
  BasisFactor<Rational> factor_;
};

}  // namespace gnomon
