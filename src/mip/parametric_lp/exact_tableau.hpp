// The rows and columns of one basis's simplex tableau in exact numbers, each solved for when it is
// first needed. Many simplex runs ask for the same ones, so they are kept.
#pragma once

#include <functional>
#include <unordered_map>

#include "mip/lp/exact_factor.hpp"
#include "mip/parametric_lp/lazy_sum.hpp"

namespace gnomon {

/// One interval for each column.
using Box = std::vector<Interval>;

Box box_of(const Program& program);

/// A program by rows and by columns. It belongs to the thread of its budget, as does all that is
/// built on it.
class ExactLp {
 public:
  ExactLp(const Program& of, Budget& paying);

  /// The combination of the rows of [A | -I], by variable, but for those that are not wanted.
  Fractions combination(const Fractions& by_row, const std::function<bool(int)>& is_wanted);

  /// The column of [A | -I].
  [[nodiscard]] SparseVector column(int variable) const;

  const Program& program;
  const std::vector<SparseVector> columns;
  std::vector<double> scales;  ///< By variable: the size of its unit, as a hint.
  Budget& budget;
  NearSums near_sums;  ///< By variable, for whichever simplex is at work.

 private:
  std::vector<ProductSum> sums_;  ///< By column. All zero between calls.
  IndexSet touched_;
};

class ExactTableau {
 public:
  /// Mends a basis whose columns depend on each other. No column that the box fixes may ever enter.
  ExactTableau(ExactLp& lp, std::shared_ptr<const Box> box, Basis& basis);

  /// For a nonbasic variable, its column: how all the variables and the cost change as it rises by
  /// 1. For a basic one, its row: how fast it falls as it or a variable that may enter rises.
  SharedVector line_of(int variable);

  /// All the variables and the cost, for these values of the nonbasic ones.
  SharedVector completed(const Fractions& nonbasic);

  /// By nonbasic variable.
  Fractions reduced_costs();

 private:
  ExactLp& lp_;
  std::shared_ptr<const Box> box_;
  ExactFactor factor_;
  Basis basis_;
  std::unordered_map<int, SharedVector> kept_;  ///< By variable.
  std::int64_t kept_bits_ = 0;
};

}  // namespace gnomon
