// The optimum of a linear program along one perturbation: a convex function of t, with straight
// pieces.
//
// It is followed either by the exact simplex or by the simplex in balls. From the balls each number
// is right to the digits that were asked for, and a zero is exact. Two breakpoints that agree in
// all those digits may then count as one.
#pragma once

#include "mip/parametric_lp/hybrid_lp.hpp"
#include "mip/verified/verified_optimum.hpp"
#include "sensitivity/prices/perturbation.hpp"

namespace gnomon {

/// Where the slope changes, or the program ends.
struct Breakpoint {
  Rational t;
  Rational change;  ///< The cost there, less today's.
  bool is_end = false;
};

class ParametricLp {
 public:
  ParametricLp() = default;
  ParametricLp(const ParametricLp&) = delete;
  ParametricLp& operator=(const ParametricLp&) = delete;
  virtual ~ParametricLp() = default;

  /// Goes just past today. Gives a breakpoint at 0 unless today's duals hold there. The
  /// perturbation must outlive the calls that follow it.
  virtual std::optional<Breakpoint> start_along(const Perturbation& delta) = 0;

  /// Goes just past the next one, if there is any. Not after the end. Its t is on the right side of
  /// each mark.
  virtual std::optional<Breakpoint> next_breakpoint(std::span<const Rational> marks) = 0;

  /// The same where nothing beyond it is wanted. Only start_along() and the like may follow.
  virtual std::optional<Breakpoint> end_of_piece() { return next_breakpoint({}); }

  /// Where it stands. Not after the end.
  virtual Rational slope() = 0;

  /// The cost at t less today's. Nothing if the program is infeasible there.
  virtual std::optional<Rational> change_at(const Perturbation& delta, const Rational& t) = 0;

  /// The last feasible t of a perturbation that has one.
  virtual Rational end_of(const Perturbation& delta) = 0;
};

/// Runs jobs in balls where it can, and exactly where it must. Belongs to the thread of its budget.
class ParametricSolver {
 public:
  /// The verified optimum may be null, and the exact LP is made only if it is needed.
  ParametricSolver(const VerifiedOptimum* verified,
                   std::function<std::shared_ptr<SolvedLp>()> make_exact, Budget& budget);

  /// The job may be begun twice.
  void run(const std::function<void(ParametricLp&)>& job);

 private:
  const VerifiedOptimum* verified_;
  std::function<std::shared_ptr<SolvedLp>()> make_exact_;
  std::unique_ptr<ParametricLp> in_balls_;
  std::unique_ptr<ParametricLp> exact_;
};

}  // namespace gnomon
