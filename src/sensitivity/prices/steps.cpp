#include "sensitivity/prices/steps.hpp"

namespace gnomon {
namespace {

/// Whether the relaxation's dual shows that nothing beats today's optimum after one step.
bool is_barred_by_dual(const PriceWork& work, const Perturbation& delta) {
  const Price& price = work.result.prices[delta.price];
  const Rational change = price.lp_dual.value_or(0) * (delta.units.argument(1) - price.today);
  const Program& program = work.program();
  return program.cost_of(work.encoding.objective(work.relaxed_objective + change)) >= work.cost;
}

Finding<Rational> evident_step(const PriceWork& work, const Perturbation& delta) {
  const Row& row = work.program().rows[delta.row().row];
  Interval sides = row.sides;
  if (sides.lower) *sides.lower += delta.row().lower.numerator();
  if (sides.upper) *sides.upper += delta.row().upper.numerator();
  const Interval range = work.program().range_of(row.entries);
  Interval reachable = range;
  reachable.intersect(sides);
  if (reachable.is_empty()) return {true};
  if (!sides.contains(dot(row.entries, work.point))) return {};

  Interval reached_today = range;
  reached_today.intersect(row.sides);
  if (delta.tightens || reachable == reached_today || is_barred_by_dual(work, delta))
    return {true, 0};
  return {};
}

}  // namespace

void find_evident_steps(PriceWork& work) {
  for (const Perturbation& delta : work.deltas) {
    if (!delta.axis().is_discrete) continue;
    work.outlook(delta).marginal = evident_step(work, delta);
    work.outlook(delta).next_jump.is_proven = true;
  }
}

}  // namespace gnomon
