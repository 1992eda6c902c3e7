// The search for one corner: a leader, and the best rival to it so far.
//
// The leader is optimal at some t. A rival is a solution with a lower slope, so that it overtakes
// the leader somewhere from there on. The best overtakes soonest, and of those that tie, has the
// lowest slope. The corner is proven once no solution is a better rival.
//
// The least cost over any set of solutions is concave in t. So a set that holds nothing cheaper
// than the leader at the rival's t holds nothing cheaper before it either. What is ruled out
// against one rival therefore stays ruled out against a better one.
#pragma once

#include "mip/presolve/domain.hpp"
#include "sensitivity/costs/cost_perturbation.hpp"

namespace gnomon {

class Contest {
 public:
  Contest(const CostWay& of, Plan leading) : way(of), leader(std::move(leading)) {}

  /// Keeps the plan if it is a better rival, and says whether it is.
  bool offer(Plan plan);

  /// Where the rival overtakes the leader. Nothing while there is no rival.
  [[nodiscard]] const std::optional<Corner>& corner() const { return corner_; }

  /// Whether a solution that only ties at the corner could be a better rival.
  [[nodiscard]] bool do_ties_matter() const {
    return corner_ && !way.is_steepest(*corner_->beyond);
  }

  /// If one integer column moves: the bound on it that all rivals meet.
  [[nodiscard]] std::optional<BoundChange> bound_on_rivals() const;

  const CostWay& way;
  const Plan leader;

 private:
  std::optional<Corner> corner_;
};

}  // namespace gnomon
