#include "sensitivity/costs/linear_corners.hpp"

#include <cassert>

#include "base/control/effort.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "sensitivity/costs/corner_solves.hpp"

namespace gnomon {
namespace {

/// The exact simplex starts again this share past the t that doubles found.
constexpr double past_crossing = 1.0 / 4096;

}  // namespace

LinearCorners::LinearCorners(const Program& program, const DualProgram& dual, const Basis& basis,
                             Ticks solve_ticks, const Techniques& techniques, Budget& budget)
    : program_(program),
      dual_(dual),
      basis_(basis),
      techniques_(techniques),
      patience_(effort::solves_for_mending * solve_ticks + techniques.spare_move_ticks),
      lp_(dual.program, budget),
      box_(std::make_shared<const Box>(box_of(dual.program))) {
  const Ticks before = budget.spent();
  start_ = std::make_shared<const ExactBasis>(lp_, box_, dual.dual_basis(basis));
  if (techniques.shared_slopes) allowance_ = effort::least_corner_ticks + budget.spent() - before;
}

void LinearCorners::trace(const CostPerturbation& delta, Plan current, bool is_curve,
                          const OnCorner& on_corner) {
  ParametricSimplex simplex(start_, DualProgram::move_along(delta.direction));
  for (bool is_on_line = true;;) {
    std::optional<State> state;
    if (!delta.is_steepest(current))
      state = is_on_line ? simplex.pass_breakpoint(allowance_) : State::pivoting;
    if (state == State::pivoting && techniques_.skips_pivots)
      state = skip_ahead(simplex, delta, current.cost);
    is_on_line = state != State::pivoting;
    std::optional<Corner> corner;
    if (!is_on_line) {
      RatioProblem problem(delta, current);
      SolutionPool unused;
      corner = corner_by_solves(problem, unused, techniques_, lp_.budget);
      if (corner) simplex.go_to(corner->t, 1);
    } else if (state) {
      corner = Corner{simplex.t(), std::nullopt};
    }
    if (state == State::optimal && is_curve) {
      Point point = simplex.duals();
      for (Rational& value : point) value = -value;
      corner->beyond = {Line{} - simplex.cost(), std::make_shared<const Point>(std::move(point))};
    } else if (state == State::optimal) {
      corner->beyond = {{.slope = -simplex.slope()}};
    }
    if (!on_corner(corner)) return;
    current = std::move(*corner->beyond);
  }
}

/// As pass_breakpoint() from the current line, wherever the basis of the simplex is.
std::optional<LinearCorners::State> LinearCorners::skip_ahead(ParametricSimplex& simplex,
                                                              const CostPerturbation& delta,
                                                              const Line& current) {
  if (!finder_) finder_.emplace(program_, basis_, lp_.budget);
  BasisFinder::Advance advance =
      finder_->next_vertex(dual_.primal_basis(simplex.basis()).value_or(basis_), delta.direction);
  Basis& basis = advance.basis;
  Rational t = std::max(simplex.t(), exactly(advance.multiple * (1 + past_crossing)));
  auto start = ExactBasis::if_dual_feasible(lp_, box_, dual_.dual_basis(basis));
  if (!start) {  // The vertex breaks a bound by less than doubles can see.
    const auto mend = [&](Budget& trial) {
      basis = solve_exactly(program_.minimising(delta.costs_at(t)), basis, trial, Rates::unwanted)
                  .basis;
    };
    if (!lp_.budget.attempt(patience_, mend)) return State::pivoting;
    start = std::make_shared<const ExactBasis>(lp_, box_, dual_.dual_basis(basis));
  }
  simplex = ParametricSimplex(std::move(start), simplex.move());

  // Newton's method: a cheaper vertex, or a ray, rules out all beyond the root of its gain.
  const Line wanted = Line{} - current;
  for (Line gain = simplex.cost() - wanted;;) {
    if (gain.slope.sign() > 0) t = -gain.intercept / gain.slope;
    simplex.go_to(t, 0);
    const State state = simplex.solve(effort::most_mending_pivots);
    if (state == State::pivoting) return state;
    gain = state == State::optimal ? simplex.cost() - wanted : simplex.miss();
    if (gain.at(t).sign() == 0) break;
    assert(gain.at(t).sign() > 0 && gain.slope.sign() > 0);
  }
  simplex.go_to(t, 1);
  const State state = simplex.solve(effort::most_mending_pivots);
  const bool is_corner = state != State::optimal || simplex.cost().slope != wanted.slope;
  return is_corner ? state : simplex.pass_breakpoint(patience_);
}

}  // namespace gnomon
