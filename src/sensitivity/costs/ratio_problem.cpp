#include "sensitivity/costs/ratio_problem.hpp"

#include <cassert>

namespace gnomon {

bool RatioProblem::offer(Plan plan) {
  const Line behind = plan.cost - current.cost;
  if (behind.slope.sign() >= 0) return false;
  Rational t = -behind.intercept / behind.slope;
  assert(t >= 0);  // The current solution is optimal at some such t.
  if (corner_ &&
      (t == corner_->t ? plan.cost.slope >= corner_->beyond->cost.slope : t > corner_->t))
    return false;
  corner_ = {std::move(t), std::move(plan)};
  return true;
}

std::optional<BoundChange> RatioProblem::bound_on_candidates() const {
  if (delta.direction.size() != 1 || !delta.program.is_integral(delta.direction))
    return std::nullopt;
  const auto& [j, sign] = delta.direction.front();
  return BoundChange{j, sign > 0 ? Side::upper : Side::lower,
                     (current.cost.slope.numerator() - 1) * sign};
}

}  // namespace gnomon
