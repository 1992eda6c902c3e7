#include "mip/search/restarts.hpp"

#include <algorithm>

namespace gnomon {
namespace {

/// A tree is young until it has closed this share of the gap.
constexpr double young_gap_share = 0.5;

constexpr double least_fixed_share = 0.2;
constexpr int most_nodes_to_shrink = 2000;

/// A tree is hard once it has taken as long as its cuts, and this long.
constexpr Ticks least_hard_ticks = 100'000'000;

/// More cuts are only sought until it has taken so many times that.
constexpr int longest_wait_for_cuts = 8;

/// A tree is bloated if it leaves this share of so many nodes open.
constexpr double bloated_open_share = 0.15;
constexpr int least_bloated_nodes = 1000;

/// The first such tree must have been hard so many times over. Another is given up only if the last
/// start closed this share of the gap.
constexpr int least_bloated_hardness = 3;
constexpr double paying_gap_share = 0.1;

/// The share of the gap above `from` that lies below `to`.
double closed_share(const TreeRecord& tree, double from, double to) {
  return to > from ? (to - from) / (tree.cutoff - from) : 0;
}

bool is_young(const TreeRecord& tree) {
  return tree.nodes == 0 || closed_share(tree, tree.root_cost, tree.reached_cost) < young_gap_share;
}

}  // namespace

bool has_shrunk(const TreeRecord& tree, int integers, int fixed) {
  return is_young(tree) && tree.nodes < most_nodes_to_shrink &&
         fixed > least_fixed_share * integers;
}

bool is_undercut(const TreeRecord& tree, const CutOutcome& cuts) {
  const Ticks hard_ticks = std::max(tree.cut_ticks, least_hard_ticks);
  if (!is_young(tree) || tree.tree_ticks <= hard_ticks) return false;
  if (tree.tree_ticks < longest_wait_for_cuts * hard_ticks &&
      cuts.is_promising(tree.cutoff - tree.root_cost))
    return true;

  const bool is_bloated =
      tree.nodes > least_bloated_nodes &&
      static_cast<double>(tree.open_nodes) > bloated_open_share * static_cast<double>(tree.nodes);
  if (!is_bloated) return false;
  if (tree.earlier_ticks == 0) return tree.tree_ticks > least_bloated_hardness * hard_ticks;
  return tree.tree_ticks > tree.earlier_ticks / 2 &&
         closed_share(tree, tree.earlier_root_cost, tree.root_cost) > paying_gap_share;
}

}  // namespace gnomon
