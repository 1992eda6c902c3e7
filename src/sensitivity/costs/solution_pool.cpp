#include "sensitivity/costs/solution_pool.hpp"

#include <cmath>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

/// Slopes in doubles that differ by less than this share count as the same.
constexpr double slope_noise = 1e-12;

}  // namespace

void SolutionPool::add(const Plan& plan) {
  Member member{plan.point, plan.cost.intercept, plan.cost.intercept.to_double(), {}};
  for (const Rational& value : *plan.point) member.near_point.push_back(value.to_double());
  const std::scoped_lock lock(mutex_);
  if (members_.size() * plan.point->size() < effort::most_pooled_values)
    members_.push_back(std::move(member));
}

void SolutionPool::enter(RatioProblem& problem, Budget& budget) const {
  const SparseVector& direction = problem.delta.direction;
  const double current_cost = problem.current.cost.intercept.to_double();
  const double current_slope = problem.current.cost.slope.to_double();
  const std::scoped_lock lock(mutex_);
  const Member* best = nullptr;
  double soonest = HUGE_VAL;
  for (const Member& member : members_) {
    double gain = current_slope;
    for (const auto& [j, rate] : direction) gain -= rate.to_double() * member.near_point[j];
    if (!(gain > slope_noise * std::abs(current_slope))) continue;
    if (const double t = (member.near_cost - current_cost) / gain; t <= soonest) {
      soonest = t;
      best = &member;
    }
  }
  budget.spend(5 * std::ssize(members_) * std::ssize(direction));
  if (best != nullptr) problem.offer({{best->cost, dot(direction, *best->point)}, best->point});
}

}  // namespace gnomon
