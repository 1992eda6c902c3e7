#include "sensitivity/costs/linear_corners.hpp"

#include "mip/lp/exact_simplex.hpp"
#include "sensitivity/costs/corner_solves.hpp"
#include "sensitivity/costs/exact_candidate.hpp"

namespace gnomon {
namespace {

/// The share by which a look for a rival first passes the t that doubles found, and its growth.
constexpr double first_beyond = 1.0 / 4096;
constexpr double beyond_growth = 8;

/// Exact pivots can stall where a fresh solve does not, so they get the time of this many.
constexpr int solves_for_one_confirmation = 3;

/// Proves a corner from a basis that doubles propose, with exact pivots where they were wrong.
class Confirmation {
 public:
  Confirmation(Contest& contest, const Basis& proposed, bool wants_point, Budget& budget)
      : contest_(contest),
        way_(contest.way),
        wants_point_(wants_point),
        budget_(budget),
        program_(way_.program),
        vertex_(program_, proposed, budget) {}

  /// Returns false if it meets a ray. Otherwise the contest is settled.
  bool settle(std::optional<double> near_t) {
    if (is_feasible()) offer_vertex();
    if (near_t && std::isfinite(*near_t) && !look_beyond(*near_t)) return false;
    program_.set_costs(way_.direction);
    // A tie is settled on a face of the program, and so is the last thing to settle.
    for (bool was_tie = false; !was_tie;) {
      const std::optional<Corner> before = contest_.corner();
      const Rivalry rivalry = move_to_better_rival(contest_, program_, vertex_, budget_);
      if (rivalry != Rivalry::better) return rivalry == Rivalry::none;
      offer_vertex();
      was_tie = before && before->t == contest_.corner()->t;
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
    Plan plan{{{dot(way_.program.costs(), values), denominator},
               {dot(way_.direction, values), denominator}}};
    if (wants_point_)
      plan.point = std::make_shared<const Point>(point_at(vertex_, program_, budget_));
    contest_.offer(std::move(plan));
  }

  /// The doubles may have seen a move that is none. The corner is then likely to be near.
  bool look_beyond(double near_t) {
    for (double beyond = first_beyond; beyond < 1 && !contest_.corner(); beyond *= beyond_growth) {
      program_.set_costs(way_.costs_at(exactly(near_t * (1 + beyond))));
      vertex_.reprice();
      if (move_to_optimum(program_, vertex_, budget_) != LpStatus::optimal) return false;
      offer_vertex();
    }
    return true;
  }

  Contest& contest_;
  const CostWay& way_;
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

void LinearCorners::trace(const CostWay& way, Plan leader, bool is_curve,
                          const OnCorner& on_corner) {
  for (Basis basis = basis_;;) {
    Finding<Corner> next{way.is_steepest(leader)};
    if (!next.is_proven && !is_curve && techniques_.shared_slopes) {
      if (!walk_) walk_.emplace(program_, basis_, budget_);
      next = walk_->first_corner(way, leader);
    }
    if (!next.is_proven && techniques_.shared_tree)
      next = corner_by_pivots(way, leader, is_curve, basis);
    if (!next.is_proven) {
      Contest contest(way, leader);
      SolutionPool unused;
      next.value = corner_by_solves(contest, unused, techniques_, budget_);
    }
    if (!on_corner(next.value)) return;
    leader = std::move(*next.value->beyond);
  }
}

/// Leaves the basis where the doubles should go on from.
Finding<Corner> LinearCorners::corner_by_pivots(const CostWay& way, const Plan& leader,
                                                bool wants_point, Basis& basis) {
  if (!finder_) finder_.emplace(program_, basis_, budget_);
  const BasisFinder::Advance advance = finder_->next_vertex(basis, way.direction);
  Finding<Corner> found;
  const Ticks allowance = solves_for_one_confirmation * solve_ticks_ + techniques_.spare_move_ticks;
  budget_.attempt(allowance, [&](Budget& trial) {
    Contest contest(way, leader);
    Confirmation confirmation(contest, advance.basis, wants_point, trial);
    if (!confirmation.settle(advance.multiple)) return;
    found = {true, contest.corner()};
    basis = confirmation.basis();
  });
  return found;
}

}  // namespace gnomon
