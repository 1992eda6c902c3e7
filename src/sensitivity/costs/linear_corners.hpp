// The corners of a linear program: the breakpoints of the exact parametric simplex on its dual.
//
// Most corners are a few pivots away. Where the pivots take long, doubles go ahead to the next
// vertex, and the same simplex starts again from their basis. Plain solves settle what is left.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/lp/basis_finder.hpp"
#include "mip/parametric_lp/parametric_simplex.hpp"
#include "sensitivity/costs/cost_perturbation.hpp"
#include "sensitivity/costs/dual_program.hpp"

namespace gnomon {

/// Belongs to the thread of its budget.
class LinearCorners {
 public:
  /// The basis is optimal for the program. All the arguments must outlive this.
  LinearCorners(const Program& program, const DualProgram& dual, const Basis& basis,
                Ticks solve_ticks, const Techniques& techniques, Budget& budget);

  /// Without `is_curve`, the plan beyond the corner has only its slope.
  void trace(const CostPerturbation& delta, Plan current, bool is_curve, const OnCorner& on_corner);

 private:
  using State = ParametricSimplex::State;

  std::optional<State> skip_ahead(ParametricSimplex& simplex, const CostPerturbation& delta,
                                  const Line& current);

  const Program& program_;
  const DualProgram& dual_;
  const Basis& basis_;
  const Techniques& techniques_;
  Ticks patience_;  ///< For each step that mends what doubles proposed.
  ExactLp lp_;
  std::shared_ptr<const Box> box_;
  std::shared_ptr<const ExactBasis> start_;
  Ticks allowance_ = 0;  ///< For the exact pivots to one corner, before doubles take over.
  std::optional<BasisFinder> finder_;
};

}  // namespace gnomon
