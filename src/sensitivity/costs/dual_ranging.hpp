// The first corner of a linear program's perturbation, at a cost that follows what changes.
//
// The costs of a linear program are the right-hand sides of its dual. So the exact simplex that
// prices rows follows a perturbation here too, on the dual program. It suits the many perturbations
// that end after a pivot or two.
#pragma once

#include "mip/parametric_lp/exact_basis.hpp"
#include "sensitivity/costs/cost_perturbation.hpp"

namespace gnomon {

/// One equation for each column, and one multiplier for each bound of a column or a row. Its least
/// cost is minus the program's. Also gives the basis that is complementary to this one.
Program dual_program(const Program& primal, const Basis& basis, Basis& dual_basis);

/// Belongs to the thread of its budget.
class DualRanging {
 public:
  /// The basis is optimal for the program.
  DualRanging(const Program& program, const Basis& basis, Budget& budget);

  /// Not proven if that would take longer than a new basis does. Its plan has no point.
  Finding<Corner> first_corner(const CostPerturbation& delta, const Plan& today);

 private:
  Basis basis_;
  Program dual_;
  ExactLp lp_;
  std::shared_ptr<const ExactBasis> start_;
  Ticks allowance_ = 0;
};

}  // namespace gnomon
