#include "sensitivity/costs/integer_corners.hpp"

#include "sensitivity/costs/corner_solves.hpp"

namespace gnomon {
namespace {

/// A search may take as long as this many solves, before they take its place.
constexpr int solves_for_one_search = 4;

constexpr int failures_forgiven = 4;

}  // namespace

CommonGround::CommonGround(const Program& program, const Point& optimum, Ticks solve_ticks,
                           const Techniques& techniques, Budget& budget)
    : allowance((solve_ticks + techniques.spare_move_ticks) * solves_for_one_search) {
  if (techniques.shared_tree) root = SharedRoot::of(program, optimum, techniques, budget);
  if (!root) return;
  tree.emplace(root->program(), *root->basis(), program.cost_at(optimum), allowance, techniques,
               budget);
}

IntegerCorners::IntegerCorners(const CommonGround& ground, const Techniques& techniques,
                               Budget& budget)
    : ground_(ground), techniques_(techniques), budget_(budget), credit_(failures_forgiven) {
  if (ground.root) search_.emplace(*ground.root, *ground.tree, techniques, budget);
}

void IntegerCorners::trace(const CostPerturbation& delta, Plan current, SolutionPool& pool,
                           const OnCorner& on_corner) {
  while (true) {
    RatioProblem problem(delta, std::move(current));
    std::optional<Corner> corner = next_corner(problem, pool);
    if (!on_corner(corner)) return;
    current = std::move(*corner->beyond);
  }
}

std::optional<Corner> IntegerCorners::next_corner(RatioProblem& problem, SolutionPool& pool) {
  if (problem.delta.is_steepest(problem.current)) return std::nullopt;
  pool.enter(problem, budget_);
  if (search_ && credit_ > 0) {
    const bool is_settled = search_->settle(problem, pool, ground_.allowance);
    credit_ += is_settled ? 1 : -1;
    if (is_settled && ground_.root->holds_all_candidates(problem, budget_)) return problem.corner();
  }
  return corner_by_solves(problem, pool, techniques_, budget_);
}

}  // namespace gnomon
