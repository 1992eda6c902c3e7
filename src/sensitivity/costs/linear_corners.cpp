#include "sensitivity/costs/linear_corners.hpp"

#include <cassert>

#include "mip/lp/exact_simplex.hpp"

namespace gnomon {
namespace {

/// The exact simplex starts again this share past the t that doubles found.
constexpr double past_crossing = 1.0 / 4096;

/// The exact pivots to one corner may take as long as a new basis does, and this much more.
constexpr Ticks least_allowance = 50'000;
constexpr Ticks unlimited_work = std::numeric_limits<Ticks>::max();

}  // namespace

LinearCorners::LinearCorners(const Program& program, const DualProgram& dual, const Basis& basis,
                             const Techniques& techniques, Budget& budget)
    : program_(program),
      dual_(dual),
      basis_(basis),
      lp_(dual.program, budget),
      box_(std::make_shared<const Box>(box_of(dual.program))) {
  const Ticks before = budget.spent();
  start_ = std::make_shared<const ExactBasis>(lp_, box_, dual.dual_basis(basis));
  if (techniques.shared_slopes) allowance_ = least_allowance + budget.spent() - before;
  if (!techniques.shared_tree) allowance_ = unlimited_work;
}

void LinearCorners::trace(const CostPerturbation& delta, Plan current, bool is_curve,
                          const OnCorner& on_corner) {
  ParametricSimplex simplex(start_, DualProgram::move_along(delta.direction));
  while (true) {
    std::optional<State> state;
    if (!delta.is_steepest(current)) state = simplex.pass_breakpoint(allowance_);
    if (state == State::pivoting) state = skip_ahead(simplex, delta, current.cost);
    std::optional<Corner> corner;
    if (state) corner = Corner{simplex.t(), std::nullopt};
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

/// As pass_breakpoint() from the current line, but it never gives up.
std::optional<LinearCorners::State> LinearCorners::skip_ahead(ParametricSimplex& simplex,
                                                              const CostPerturbation& delta,
                                                              const Line& current) {
  if (!finder_) finder_.emplace(program_, basis_, lp_.budget);
  const auto [basis, crossing] =
      finder_->next_vertex(dual_.primal_basis(simplex.basis()).value_or(basis_), delta.direction);
  Rational t = std::max(simplex.t(), exactly(crossing * (1 + past_crossing)));
  auto start = ExactBasis::if_dual_feasible(lp_, box_, dual_.dual_basis(basis));
  if (!start) {  // The vertex breaks a bound by less than doubles can see.
    const Program there = program_.minimising(delta.costs_at(t));
    const Basis mended = solve_exactly(there, basis, lp_.budget, Rates::unwanted).basis;
    start = std::make_shared<const ExactBasis>(lp_, box_, dual_.dual_basis(mended));
  }
  simplex = ParametricSimplex(std::move(start), simplex.move());

  // Newton's method: a cheaper vertex, or a ray, rules out all beyond the root of its gain.
  const Line wanted = Line{} - current;
  for (Line gain = simplex.cost() - wanted;;) {
    if (gain.slope.sign() > 0) t = -gain.intercept / gain.slope;
    simplex.go_to(t, 0);
    gain = simplex.solve() == State::optimal ? simplex.cost() - wanted : simplex.miss();
    if (gain.at(t).sign() == 0) break;
    assert(gain.at(t).sign() > 0 && gain.slope.sign() > 0);
  }
  simplex.go_to(t, 1);
  const State state = simplex.solve();
  const bool is_corner = state == State::infeasible || simplex.cost().slope != wanted.slope;
  return is_corner ? state : simplex.pass_breakpoint(unlimited_work);
}

}  // namespace gnomon
