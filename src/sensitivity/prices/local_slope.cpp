#include "sensitivity/prices/local_slope.hpp"

namespace gnomon {
namespace {

constexpr int most_local_steps = 60;

class LocalSearch {
 public:
  LocalSearch(Rational cost, std::optional<Rational>& best) : cost_(std::move(cost)), best_(best) {}

  [[nodiscard]] bool is_hopeless(const Line& bound) const {
    return bound.intercept > cost_ || (bound.intercept == cost_ && best_ && bound.slope >= *best_);
  }

  /// Returns false if it ran out of steps. The child that holds the parent's solution goes first.
  bool branch(const Walk& walk, const Fractional& split) {
    const Side near = split.fraction >= 0.5 ? Side::lower : Side::upper;
    return std::ranges::all_of(std::array{near, opposite(near)}, [&](Side side) {
      if (is_hopeless(walk.cost())) return true;
      Walk child = walk;
      child.tighten(child_bound(split, side));
      return solve(child);
    });
  }

 private:
  bool solve(Walk& walk) {
    for (; steps_left_ > 0; --steps_left_) {
      const Walk::State state = walk.step();
      if (state == Walk::State::infeasible || is_hopeless(walk.cost())) return true;
      if (state == Walk::State::pivoting) continue;
      --steps_left_;
      if (const std::optional<Fractional> split = walk.split()) return branch(walk, *split);
      best_ = walk.cost().slope;
      return true;
    }
    return false;
  }

  Rational cost_;
  std::optional<Rational>& best_;
  int steps_left_ = most_local_steps;
};

}  // namespace

std::optional<Fractional> lower_slope(TwinLp& lp, const std::shared_ptr<const Anchor>& anchor,
                                      const Way& way, bool may_branch,
                                      std::optional<Rational>& best) {
  const Line first_bound = anchor->cost(*way.move);
  LocalSearch search(first_bound.intercept, best);
  if (search.is_hopeless(first_bound)) return std::nullopt;
  Walk walk(anchor, way.move);
  if (lp.arrive(walk, way, 0, 1) == Walk::State::infeasible || search.is_hopeless(walk.cost()))
    return std::nullopt;
  std::optional<Fractional> split = walk.split();
  if (!split) best = walk.cost().slope;
  if (!split || (may_branch && search.branch(walk, *split))) return std::nullopt;
  return split;
}

}  // namespace gnomon
