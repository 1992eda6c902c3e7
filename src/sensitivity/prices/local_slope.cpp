#include "sensitivity/prices/local_slope.hpp"

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

class LocalSearch {
 public:
  LocalSearch(Rational cost, std::optional<Rational>& best) : cost_(std::move(cost)), best_(best) {}

  [[nodiscard]] bool is_hopeless(const Line& bound) const {
    return bound.intercept > cost_ || (bound.intercept == cost_ && best_ && bound.slope >= *best_);
  }

  /// Returns false if it ran out of steps. The child that holds the parent's solution goes first.
  bool branch(const ParametricSimplex& simplex, const Fractional& split) {
    return std::ranges::all_of(std::array{split.nearer(), opposite(split.nearer())},
                               [&](Side side) {
                                 if (is_hopeless(simplex.cost())) return true;
                                 ParametricSimplex child = simplex;
                                 child.tighten(child_bound(split, side));
                                 return solve(child);
                               });
  }

 private:
  bool solve(ParametricSimplex& simplex) {
    for (; steps_left_ > 0; --steps_left_) {
      const ParametricSimplex::State state = simplex.step();
      if (state == ParametricSimplex::State::infeasible || is_hopeless(simplex.cost())) return true;
      if (state == ParametricSimplex::State::pivoting) continue;
      --steps_left_;
      if (const std::optional<Fractional> split = simplex.split()) return branch(simplex, *split);
      best_ = simplex.cost().slope;
      return true;
    }
    return false;
  }

  Rational cost_;
  std::optional<Rational>& best_;
  int steps_left_ = effort::most_local_steps;
};

}  // namespace

std::optional<Fractional> lower_slope(HybridLp& lp, const std::shared_ptr<const ExactBasis>& start,
                                      const Perturbation& delta, bool may_branch,
                                      std::optional<Rational>& best) {
  const Line first_bound = start->cost(*delta.move);
  LocalSearch search(first_bound.intercept, best);
  if (search.is_hopeless(first_bound)) return std::nullopt;
  ParametricSimplex simplex(start, delta.move);
  if (lp.solve_at(simplex, 0, 1) == ParametricSimplex::State::infeasible ||
      search.is_hopeless(simplex.cost()))
    return std::nullopt;
  std::optional<Fractional> split = simplex.split();
  if (!split) best = simplex.cost().slope;
  if (!split || (may_branch && search.branch(simplex, *split))) return std::nullopt;
  return split;
}

}  // namespace gnomon
