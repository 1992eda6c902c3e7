#include "sensitivity/costs/corner_solves.hpp"

#include "base/control/effort.hpp"
#include "mip/search/optimize.hpp"

namespace gnomon {
namespace {

/// The cost of a ray that improves under these costs, as a line in t.
std::optional<Line> falling_ray(const CostPerturbation& delta, const SparseVector& costs,
                                Budget& budget) {
  if (delta.program.is_boxed()) return std::nullopt;
  const std::optional<Point> ray = improving_ray(delta.program.minimising(costs), budget);
  if (!ray) return std::nullopt;
  return Line{delta.program.cost_at(*ray), dot(delta.direction, *ray)};
}

/// The t beyond which the cost is unbounded, on a perturbation along which it is bounded somewhere.
std::optional<Rational> last_bounded_t(const CostPerturbation& delta, Budget& budget) {
  if (delta.least_slope) return std::nullopt;
  std::optional<Rational> t;
  while (const auto ray = falling_ray(delta, t ? delta.costs_at(*t) : delta.direction, budget))
    t = -ray->intercept / ray->slope;
  return t;
}

class CornerSolves {
 public:
  CornerSolves(RatioProblem& problem, SolutionPool& pool, const Techniques& techniques,
               Budget& budget)
      : problem_(problem),
        delta_(problem.delta),
        pool_(pool),
        techniques_(techniques),
        budget_(budget),
        end_(last_bounded_t(delta_, budget)) {}

  std::optional<Corner> find() {
    const std::optional<Corner>& corner = problem_.corner();
    if (!corner && !end_ && !problem_.offer(solve(delta_.direction))) return std::nullopt;
    while (true) {
      const bool is_end = end_ && (!corner || *end_ <= corner->t);
      const Rational t = is_end ? *end_ : corner->t;
      const Plan best = solve(delta_.costs_at(t));
      problem_.offer(best);
      if (best.cost.at(t) < problem_.current.cost.at(t)) continue;
      if (is_end) return Corner{t, std::nullopt};
      settle_ties();
      return corner;
    }
  }

 private:
  /// Among the solutions that may be candidates.
  Plan solve(const SparseVector& costs) {
    Program program = delta_.program.minimising(costs);
    const std::optional<Corner>& corner = problem_.corner();
    if (const std::optional<BoundChange> bound = problem_.bound_on_candidates(); bound && corner)
      program.columns[bound->column].bounds[bound->side] = bound->bound;
    const Plan& start = corner ? *corner->beyond : problem_.current;
    Incumbent incumbent(program);
    incumbent.offer(*start.point);
    if (optimize(incumbent, techniques_, budget_) != Outcome::optimal)
      throw std::logic_error("a cost with a known optimum has none");
    Plan best = delta_.plan_at(std::make_shared<const Point>(incumbent.point()));
    if (best.cost != start.cost) pool_.add(best);
    return best;
  }

  /// A solution that is optimal both at the corner and somewhere past it is the best candidate.
  void settle_ties() {
    const Rational t = problem_.corner()->t;
    Rational past = t + std::max(t, Rational(1)) / effort::look_ahead_divisor;
    if (end_) past = std::min(past, *end_);
    while (problem_.do_ties_matter()) {
      const Line candidate = problem_.corner()->beyond->cost;
      const Plan best = solve(delta_.costs_at(past));
      if (problem_.offer(best) || best.cost.at(past) == candidate.at(past)) return;
      const Line behind = best.cost - candidate;
      past = -behind.intercept / behind.slope;
    }
  }

  RatioProblem& problem_;
  const CostPerturbation& delta_;
  SolutionPool& pool_;
  const Techniques& techniques_;
  Budget& budget_;
  std::optional<Rational> end_;
};

}  // namespace

std::optional<Corner> corner_by_solves(RatioProblem& problem, SolutionPool& pool,
                                       const Techniques& techniques, Budget& budget) {
  return CornerSolves(problem, pool, techniques, budget).find();
}

std::optional<Rational> first_bounded_t(const CostPerturbation& delta, Budget& budget) {
  Rational t = 0;
  while (const std::optional<Line> ray = falling_ray(delta, delta.costs_at(t), budget)) {
    if (ray->slope.sign() <= 0) return std::nullopt;
    t = -ray->intercept / ray->slope;
  }
  return t;
}

}  // namespace gnomon
