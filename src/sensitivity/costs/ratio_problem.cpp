#include "sensitivity/costs/ratio_problem.hpp"

namespace gnomon {

bool Contest::offer(Plan plan) {
  const Line behind = plan.cost - leader.cost;
  if (behind.slope.sign() >= 0) return false;
  Rational t = -behind.intercept / behind.slope;
  if (corner_ &&
      (t == corner_->t ? plan.cost.slope >= corner_->beyond->cost.slope : t > corner_->t))
    return false;
  corner_ = {std::move(t), std::move(plan)};
  return true;
}

std::optional<BoundChange> Contest::bound_on_rivals() const {
  if (way.direction.size() != 1 || !way.program.is_integral(way.direction)) return std::nullopt;
  const auto& [j, sign] = way.direction.front();
  return BoundChange{j, sign > 0 ? Side::upper : Side::lower,
                     (leader.cost.slope.numerator() - 1) * sign};
}

}  // namespace gnomon
