// The first corner of a linear program's way, at a cost that follows what changes.
//
// The costs of a linear program are the right-hand sides of its dual. So the exact walk that prices
// rows (prices/walk.hpp) follows a way here too, on the dual program. It suits the many ways that
// end after a pivot or two.
#pragma once

#include "mip/parametric_lp/exact_basis.hpp"
#include "sensitivity/costs/cost_perturbation.hpp"

namespace gnomon {

/// One equation for each column, and one multiplier for each bound of a column or a row. Its least
/// cost is minus the program's. Also gives the basis that is complementary to this one.
Program dual_program(const Program& primal, const Basis& basis, Basis& dual_basis);

/// Belongs to the thread of its budget.
class DualWalk {
 public:
  /// The basis is optimal for the program.
  DualWalk(const Program& program, const Basis& basis, Budget& budget);

  /// Not proven if that would take longer than a new basis does. Its plan has no point.
  Finding<Corner> first_corner(const CostWay& way, const Plan& today);

 private:
  Basis basis_;
  Program dual_;
  ExactLp lp_;
  std::shared_ptr<const Anchor> anchor_;
  Ticks allowance_ = 0;
};

}  // namespace gnomon
