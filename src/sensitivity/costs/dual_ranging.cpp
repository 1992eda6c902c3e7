#include "sensitivity/costs/dual_ranging.hpp"

#include "mip/parametric_lp/parametric_simplex.hpp"

namespace gnomon {
namespace {

/// A simplex may take this many pivots, however long they take.
constexpr int free_pivots = 1;

}  // namespace

Program dual_program(const Program& primal, const Basis& basis, Basis& dual_basis) {
  const int n = count(primal.columns);
  Program dual{.columns = {}, .rows = {}, .offset = -primal.offset / primal.scale};
  for (const Column& column : primal.columns)
    dual.rows.push_back({{}, Interval::point(column.cost)});
  const auto add_multiplier = [&](int v, const Integer& bound, Interval signs, bool is_basic) {
    const int index = count(dual.columns);
    dual.columns.push_back({-bound, std::move(signs), false});
    dual_basis.push_back(is_basic ? Place::basic : Place::at_lower);
    if (v < n) return dual.rows[v].entries.push_back({index, 1});
    for (const auto& [j, value] : primal.rows[v - n].entries)
      dual.rows[j].entries.push_back({index, value});
  };
  for (int v = 0; v < count(basis); ++v) {
    const Interval& bounds = bounds_of(primal, v);
    if (bounds.is_point()) {
      add_multiplier(v, *bounds.lower, {}, basis[v] != Place::basic);
      continue;
    }
    if (bounds.lower) add_multiplier(v, *bounds.lower, {.lower = 0}, basis[v] == Place::at_lower);
    if (bounds.upper) add_multiplier(v, *bounds.upper, {.upper = 0}, basis[v] == Place::at_upper);
  }
  for (int j = 0; j < n; ++j) {
    const bool rests_free = basis[j] != Place::basic && primal.columns[j].bounds.is_free();
    dual_basis.push_back(rests_free ? Place::basic : Place::at_lower);
  }
  return dual;
}

DualRanging::DualRanging(const Program& program, const Basis& basis, Budget& budget)
    : dual_(dual_program(program, basis, basis_)), lp_(dual_, budget) {
  const Ticks before = budget.spent();
  start_ =
      std::make_shared<const ExactBasis>(lp_, std::make_shared<const Box>(box_of(dual_)), basis_);
  allowance_ = (budget.spent() - before) / 2;
}

Finding<Corner> DualRanging::first_corner(const CostPerturbation& delta, const Plan& today) {
  SideMove move;
  for (const auto& [j, rate] : delta.direction) move.push_back({j, rate, rate});
  ParametricSimplex simplex(start_, std::make_shared<const SideMove>(std::move(move)));
  simplex.go_to(0, 1);
  const Ticks end = lp_.budget.spent() + allowance_;
  for (int pivots = 0; pivots <= free_pivots || lp_.budget.spent() < end;) {
    const ParametricSimplex::State state = simplex.step();
    if (state == ParametricSimplex::State::infeasible)
      return {true, Corner{simplex.t(), std::nullopt}};
    if (state == ParametricSimplex::State::pivoting) {
      ++pivots;
      continue;
    }
    const Line cost = Line{} - simplex.cost();
    if (cost.slope != today.cost.slope) return {true, Corner{simplex.t(), Plan{cost}}};
    const std::optional<Rational> t = simplex.reach(1);
    if (!t) return {true};
    simplex.go_to(*t, 1);
  }
  return {};
}

}  // namespace gnomon
