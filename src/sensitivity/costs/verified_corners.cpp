#include "sensitivity/costs/verified_corners.hpp"

namespace gnomon {
namespace {

Perturbation perturbation_in_dual(const CostPerturbation& delta, const Rational& today) {
  const Scale scale{.today = today, .unit = abs(delta.unit), .origin = today};
  return {0, {scale, delta.unit.sign(), {}}, DualProgram::move_along(delta.direction)};
}

}  // namespace

VerifiedCorners::VerifiedCorners(const DualProgram& dual, const VerifiedOptimum& optimum,
                                 Budget& budget)
    : dual_(dual.program),
      basis_(dual.dual_basis(optimum.vertex().basis())),
      optimum_(VerifiedOptimum::prove(dual_, optimum.digits(), basis_, nullptr, budget)) {}

std::shared_ptr<ParametricSolver> VerifiedCorners::solver(Kernel kernel, Budget& budget) const {
  const auto make_exact = [this, kernel, &budget] {
    return std::make_shared<SolvedLp>(dual_, basis_, kernel, budget);
  };
  return std::make_shared<ParametricSolver>(optimum_.get(), make_exact, budget);
}

// The dual's cost is minus the program's.
std::optional<Corner> VerifiedCorners::first_corner(const HalfRange& half, const Rational& today,
                                                    ParametricSolver& solver) const {
  const Perturbation delta = perturbation_in_dual(half.delta, today);
  std::optional<Corner> corner;
  solver.run([&](ParametricLp& lp) {
    std::optional<Breakpoint> next = lp.start_along(delta);
    if (!next) next = lp.next_breakpoint({});
    if (!next) return;
    const Rational cost =
        next->t == 0 ? half.start.cost.intercept : -optimum_->cost() - next->change;
    corner = {next->t, std::nullopt, cost};
    if (!next->is_end) corner->beyond = {{.slope = -lp.slope()}};
  });
  return corner;
}

Rational VerifiedCorners::cost_at(const HalfRange& half, const Rational& t,
                                  ParametricSolver& solver) const {
  const Perturbation delta = perturbation_in_dual(half.delta, 0);
  Rational change;
  solver.run([&](ParametricLp& lp) { change = lp.change_at(delta, t).value(); });
  return -optimum_->cost() - change;
}

}  // namespace gnomon
