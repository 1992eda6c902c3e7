#include "sensitivity/costs/linear_corners.hpp"

#include "mip/lp/exact_simplex.hpp"
#include "sensitivity/costs/corner_solves.hpp"
#include "sensitivity/costs/exact_candidate.hpp"

namespace gnomon {
namespace {

/// The share by which a look for a candidate first passes the t that doubles found, and its growth.
constexpr double first_beyond = 1.0 / 4096;
constexpr double beyond_growth = 8;

/// Exact pivots can stall where a fresh solve does not, so they get the time of this many.
constexpr int solves_for_one_confirmation = 3;

/// Proves a corner from a basis that doubles propose, with exact pivots where they were wrong.
class Confirmation {
 public:
  Confirmation(RatioProblem& problem, const Basis& proposed, bool wants_point, Budget& budget)
      : problem_(problem),
        delta_(problem.delta),
        wants_point_(wants_point),
        budget_(budget),
        program_(delta_.program),
        vertex_(program_, proposed, budget) {}

  /// Returns false if it meets a ray. Otherwise the ratio problem is settled.
  bool settle(std::optional<double> near_t) {
    if (is_feasible()) offer_vertex();
    if (near_t && std::isfinite(*near_t) && !look_beyond(*near_t)) return false;
    program_.set_costs(delta_.direction);
    // A tie is settled on a face of the program, and so is the last thing to settle.
    for (bool was_tie = false; !was_tie;) {
      const std::optional<Corner> before = problem_.corner();
      const Improvement improvement =
          move_to_better_candidate(problem_, program_, vertex_, budget_);
      if (improvement != Improvement::better) return improvement == Improvement::none;
      offer_vertex();
      was_tie = before && before->t == problem_.corner()->t;
    }
    return true;
  }

  [[nodiscard]] const Basis& basis() const { return vertex_.basis(); }

 private:
  bool is_feasible() {
    for (int v = 0; v < count(basis()); ++v) {
      if (vertex_.correction(v) != 0) return false;
    }
    return true;
  }

  void offer_vertex() {
    const auto& [values, denominator] = vertex_.values();
    Plan plan{{{dot(delta_.program.costs(), values), denominator},
               {dot(delta_.direction, values), denominator}}};
    if (wants_point_)
      plan.point = std::make_shared<const Point>(point_at(vertex_, program_, budget_));
    problem_.offer(std::move(plan));
  }

  /// The doubles may have seen a move that is none. The corner is then likely to be near.
  bool look_beyond(double near_t) {
    for (double beyond = first_beyond; beyond < 1 && !problem_.corner(); beyond *= beyond_growth) {
      program_.set_costs(delta_.costs_at(exactly(near_t * (1 + beyond))));
      vertex_.reprice();
      if (move_to_optimum(program_, vertex_, budget_) != LpStatus::optimal) return false;
      offer_vertex();
    }
    return true;
  }

  RatioProblem& problem_;
  const CostPerturbation& delta_;
  bool wants_point_;
  Budget& budget_;
  Program program_;
  ExactVertex vertex_;
};

}  // namespace

LinearCorners::LinearCorners(const Program& program, const Basis& basis, Ticks solve_ticks,
                             const Techniques& techniques, Budget& budget)
    : program_(program),
      basis_(basis),
      solve_ticks_(solve_ticks),
      techniques_(techniques),
      budget_(budget) {}

void LinearCorners::trace(const CostPerturbation& delta, Plan current, bool is_curve,
                          const OnCorner& on_corner) {
  for (Basis basis = basis_;;) {
    Finding<Corner> next{delta.is_steepest(current)};
    if (!next.is_proven && !is_curve && techniques_.shared_slopes) {
      if (!simplex_) simplex_.emplace(program_, basis_, budget_);
      next = simplex_->first_corner(delta, current);
    }
    if (!next.is_proven && techniques_.shared_tree)
      next = corner_by_pivots(delta, current, is_curve, basis);
    if (!next.is_proven) {
      RatioProblem problem(delta, current);
      SolutionPool unused;
      next.value = corner_by_solves(problem, unused, techniques_, budget_);
    }
    if (!on_corner(next.value)) return;
    current = std::move(*next.value->beyond);
  }
}

/// Leaves the basis where the doubles should go on from.
Finding<Corner> LinearCorners::corner_by_pivots(const CostPerturbation& delta, const Plan& current,
                                                bool wants_point, Basis& basis) {
  if (!finder_) finder_.emplace(program_, basis_, budget_);
  const BasisFinder::Advance advance = finder_->next_vertex(basis, delta.direction);
  Finding<Corner> found;
  const Ticks allowance = solves_for_one_confirmation * solve_ticks_ + techniques_.spare_move_ticks;
  budget_.attempt(allowance, [&](Budget& trial) {
    RatioProblem problem(delta, current);
    Confirmation confirmation(problem, advance.basis, wants_point, trial);
    if (!confirmation.settle(advance.multiple)) return;
    found = {true, problem.corner()};
    basis = confirmation.basis();
  });
  return found;
}

}  // namespace gnomon
