// The search for one corner: a current solution, and the best candidate to it so far.
//
// The current solution is optimal at some t. A candidate is a solution with a lower slope, so that
// it overtakes the current solution somewhere from there on. The best overtakes soonest, and of
// those that tie, has the lowest slope. The corner is proven once no solution is a better
// candidate.
//
// The least cost over any set of solutions is concave in t. So a set that holds nothing cheaper
// than the current solution at the candidate's t holds nothing cheaper before it either. What is
// ruled out against one candidate therefore stays ruled out against a better one.
#pragma once

#include "mip/presolve/domain.hpp"
#include "sensitivity/costs/cost_perturbation.hpp"

namespace gnomon {

class RatioProblem {
 public:
  RatioProblem(const CostPerturbation& of, Plan current_plan)
      : delta(of), current(std::move(current_plan)) {}

  /// Keeps the plan if it is a better candidate, and says whether it is.
  bool offer(Plan plan);

  /// Where the candidate overtakes the current solution. Nothing while there is no candidate.
  [[nodiscard]] const std::optional<Corner>& corner() const { return corner_; }

  /// Whether a solution that only ties at the corner could be a better candidate.
  [[nodiscard]] bool do_ties_matter() const {
    return corner_ && !delta.is_steepest(*corner_->beyond);
  }

  /// If one integer column moves: the bound on it that all candidates meet.
  [[nodiscard]] std::optional<BoundChange> bound_on_candidates() const;

  const CostPerturbation& delta;
  const Plan current;

 private:
  std::optional<Corner> corner_;
};

}  // namespace gnomon
