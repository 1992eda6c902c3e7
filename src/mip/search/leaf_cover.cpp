#include "mip/search/leaf_cover.hpp"

#include <cassert>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "mip/search/zi_rounding.hpp"

namespace gnomon {

LeafCover::LeafCover(Program program, int model_rows, Basis start, Budget& budget)
    : program_(std::move(program)),
      model_rows_(model_rows),
      root_basis_(std::make_shared<const Basis>(std::move(start))),
      leaves_{{nullptr, root_basis_}},
      pseudocosts_(count(program_.columns), false, budget) {
  assert(program_.is_boxed() && model_rows <= count(program_.rows));
}

Program LeafCover::without_cuts() const {
  return {program_.columns, {program_.rows.begin(), program_.rows.begin() + model_rows_}};
}

void LeafCover::prepare(NodeLp& lp) const {
  lp.load(program_, *root_basis_);
  lp.brancher().copy_pseudocosts(pseudocosts_);
}

void LeafCover::grow(const Growth& growth, Techniques techniques, Budget& budget) {
  Measurement measurement(budget, Activity::leaf_cover);
  techniques.propagation = techniques.propagation && !growth.sides_move;
  NodeLp lp(program_, techniques, budget);
  prepare(lp);
  lp.brancher().set_reliability(effort::cover_reliability);
  Relaxation& relaxation = lp.relaxation();
  ZiRounding rounding(program_);

  const double optimum = growth.optimum.to_double();
  const double margin = tie_margin(optimum);
  const bool has_steps = program_.has_integral_cost() && margin < 0.5;
  const double closing_cost = has_steps ? optimum - 1 + margin : optimum - margin;
  const Ticks start = budget.spent();
  std::vector<Leaf> leaves;
  for (std::vector<Node> open(1); !open.empty();) {
    const Node node = std::move(open.back());
    open.pop_back();
    if (!lp.visit(node.path)) continue;
    const Hint hint = lp.solve_at(node, 0);
    if (!node.path) root_basis_ = relaxation.basis();
    const bool may_branch = hint == Hint::optimal && relaxation.cost() < closing_cost &&
                            budget.spent() - start < growth.allowance &&
                            leaves.size() + open.size() < growth.most_leaves;
    const std::vector<Fractional> splits =
        may_branch ? rounding.fractional(relaxation) : std::vector<Fractional>();
    if (splits.empty()) {
      const bool has_room = leaves.size() * root_basis_->size() < effort::most_kept_places;
      leaves.push_back(
          {node.path, has_room ? relaxation.basis() : root_basis_, relaxation.dual_bound(hint),
           hint == Hint::optimal && !has_steps && relaxation.cost() < optimum + margin});
      continue;
    }
    const Fractional split =
        lp.brancher().choose_in_doubles(splits, relaxation, DualSimplex::no_cutoff);
    for (Node& child : lp.children(node.path, split, split.nearer()))
      open.push_back(std::move(child));
  }
  leaves_ = std::move(leaves);
  pseudocosts_.copy_pseudocosts(lp.brancher());
  measurement.gain(std::ssize(leaves_));
}

void LeafCover::restart(std::size_t questions, const Growth& growth, const Techniques& techniques,
                        Budget& budget) {
  std::size_t restarts =
      std::min(questions / effort::questions_for_each_restart, effort::most_cover_restarts);
  for (; techniques.restarts && restarts > 0 && leaves_.size() >= effort::least_leaves_to_restart;
       --restarts) {
    std::vector<Leaf> before = leaves_;
    grow(growth, techniques, budget);
    if (before.size() < leaves_.size()) leaves_ = std::move(before);
  }
}

}  // namespace gnomon
