// The corners of a linear program: the cheap method first, and the guarantee last.
//
// A range mostly ends after a pivot or two, which an exact simplex takes. Otherwise doubles pivot
// to the next vertex, and that one basis is confirmed exactly. Plain solves settle what is left.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/lp/basis_finder.hpp"
#include "sensitivity/costs/dual_ranging.hpp"
#include "sensitivity/costs/ratio_problem.hpp"

namespace gnomon {

/// Belongs to the thread of its budget.
class LinearCorners {
 public:
  /// The basis is optimal for the program. Both must outlive this.
  LinearCorners(const Program& program, const Basis& basis, Ticks solve_ticks,
                const Techniques& techniques, Budget& budget);

  /// With `is_curve` the plans have points.
  void trace(const CostPerturbation& delta, Plan current, bool is_curve, const OnCorner& on_corner);

 private:
  Finding<Corner> corner_by_pivots(const CostPerturbation& delta, const Plan& current,
                                   bool wants_point, Basis& basis);

  const Program& program_;
  const Basis& basis_;
  Ticks solve_ticks_;
  const Techniques& techniques_;
  Budget& budget_;
  std::optional<DualRanging> simplex_;
  std::optional<BasisFinder> finder_;
};

}  // namespace gnomon
