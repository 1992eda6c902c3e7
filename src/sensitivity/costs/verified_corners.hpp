// The ranges of costs at a verified optimum: the parametric simplex in balls, on the dual program.
#pragma once

#include "sensitivity/costs/dual_program.hpp"
#include "sensitivity/costs/half_range.hpp"
#include "sensitivity/prices/parametric_lp.hpp"

namespace gnomon {

class VerifiedCorners {
 public:
  /// The optimum is that of the primal program. The dual must outlive this.
  VerifiedCorners(const DualProgram& dual, const VerifiedOptimum& optimum, Budget& budget);

  /// False if the balls prove no optimum of the dual.
  [[nodiscard]] bool is_ready() const { return optimum_ != nullptr; }

  [[nodiscard]] std::shared_ptr<ParametricSolver> solver(Kernel kernel, Budget& budget) const;

  /// Nothing if there is none. Its plan has only its slope.
  std::optional<Corner> first_corner(const HalfRange& half, const Rational& today,
                                     ParametricSolver& solver) const;

  /// The cost at a t that has an optimum.
  Rational cost_at(const HalfRange& half, const Rational& t, ParametricSolver& solver) const;

 private:
  const Program& dual_;
  Basis basis_;
  std::unique_ptr<VerifiedOptimum> optimum_;
};

}  // namespace gnomon
