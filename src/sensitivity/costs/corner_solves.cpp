#include "sensitivity/costs/corner_solves.hpp"

#include "mip/search/optimize.hpp"

namespace gnomon {
namespace {

/// The first look past a corner goes this share of its t farther. Any distance is right, and a
/// short one seldom passes the next corner.
constexpr int look_ahead_divisor = 4096;

/// The cost of a ray that improves under these costs, as a line in t.
std::optional<Line> falling_ray(const CostWay& way, const SparseVector& costs, Budget& budget) {
  if (way.program.is_boxed()) return std::nullopt;
  const std::optional<Point> ray = improving_ray(way.program.minimising(costs), budget);
  if (!ray) return std::nullopt;
  return Line{way.program.cost_at(*ray), dot(way.direction, *ray)};
}

/// The t beyond which the cost is unbounded, on a way along which it is bounded somewhere.
std::optional<Rational> last_bounded_t(const CostWay& way, Budget& budget) {
  if (way.least_slope) return std::nullopt;
  std::optional<Rational> t;
  while (const auto ray = falling_ray(way, t ? way.costs_at(*t) : way.direction, budget))
    t = -ray->intercept / ray->slope;
  return t;
}

class CornerSolves {
 public:
  CornerSolves(Contest& contest, SolutionPool& pool, const Techniques& techniques, Budget& budget)
      : contest_(contest),
        way_(contest.way),
        pool_(pool),
        techniques_(techniques),
        budget_(budget),
        end_(last_bounded_t(way_, budget)) {}

  std::optional<Corner> find() {
    const std::optional<Corner>& corner = contest_.corner();
    if (!corner && !end_ && !contest_.offer(solve(way_.direction))) return std::nullopt;
    while (true) {
      const bool is_end = end_ && (!corner || *end_ <= corner->t);
      const Rational t = is_end ? *end_ : corner->t;
      const Plan best = solve(way_.costs_at(t));
      contest_.offer(best);
      if (best.cost.at(t) < contest_.leader.cost.at(t)) continue;
      if (is_end) return Corner{t, std::nullopt};
      settle_ties();
      return corner;
    }
  }

 private:
  /// Among the solutions that may be rivals.
  Plan solve(const SparseVector& costs) {
    Program program = way_.program.minimising(costs);
    const std::optional<Corner>& corner = contest_.corner();
    if (const std::optional<BoundChange> bound = contest_.bound_on_rivals(); bound && corner)
      program.columns[bound->column].bounds[bound->side] = bound->bound;
    const Plan& start = corner ? *corner->beyond : contest_.leader;
    Incumbent incumbent(program);
    incumbent.offer(*start.point);
    if (optimize(incumbent, techniques_, budget_) != Outcome::optimal)
      throw std::logic_error("a cost with a known optimum has none");
    Plan best = way_.plan_at(std::make_shared<const Point>(incumbent.point()));
    if (best.cost != start.cost) pool_.add(best);
    return best;
  }

  /// A solution that is optimal both at the corner and somewhere past it is the best rival.
  void settle_ties() {
    const Rational t = contest_.corner()->t;
    Rational past = t + std::max(t, Rational(1)) / look_ahead_divisor;
    if (end_) past = std::min(past, *end_);
    while (contest_.do_ties_matter()) {
      const Line rival = contest_.corner()->beyond->cost;
      const Plan best = solve(way_.costs_at(past));
      if (contest_.offer(best) || best.cost.at(past) == rival.at(past)) return;
      const Line behind = best.cost - rival;
      past = -behind.intercept / behind.slope;
    }
  }

  Contest& contest_;
  const CostWay& way_;
  SolutionPool& pool_;
  const Techniques& techniques_;
  Budget& budget_;
  std::optional<Rational> end_;
};

}  // namespace

std::optional<Corner> corner_by_solves(Contest& contest, SolutionPool& pool,
                                       const Techniques& techniques, Budget& budget) {
  return CornerSolves(contest, pool, techniques, budget).find();
}

std::optional<Rational> first_bounded_t(const CostWay& way, Budget& budget) {
  Rational t = 0;
  while (const std::optional<Line> ray = falling_ray(way, way.costs_at(t), budget)) {
    if (ray->slope.sign() <= 0) return std::nullopt;
    t = -ray->intercept / ray->slope;
  }
  return t;
}

}  // namespace gnomon
