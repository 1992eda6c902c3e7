#include "mip/search/restarts.hpp"

#include <algorithm>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

/// The share of the gap above `from` that lies below `to`.
double closed_share(const TreeRecord& tree, double from, double to) {
  return to > from ? (to - from) / (tree.cutoff - from) : 0;
}

bool is_young(const TreeRecord& tree) {
  return tree.nodes == 0 ||
         closed_share(tree, tree.root_cost, tree.reached_cost) < effort::young_gap_share;
}

}  // namespace

bool has_shrunk(const TreeRecord& tree, int integers, int fixed) {
  return is_young(tree) && tree.nodes < effort::most_nodes_to_shrink &&
         fixed > effort::least_fixed_share * integers;
}

bool is_undercut(const TreeRecord& tree, const CutOutcome& cuts) {
  const Ticks hard_ticks = std::max(tree.cut_ticks, effort::least_hard_ticks);
  if (!is_young(tree) || tree.tree_ticks <= hard_ticks) return false;
  if (tree.tree_ticks < effort::longest_wait_for_cuts * hard_ticks &&
      cuts.is_promising(tree.cutoff - tree.root_cost))
    return true;

  const bool is_bloated = tree.nodes > effort::least_bloated_nodes &&
                          static_cast<double>(tree.open_nodes) >
                              effort::bloated_open_share * static_cast<double>(tree.nodes);
  if (!is_bloated) return false;
  if (tree.earlier_ticks == 0) return tree.tree_ticks > effort::least_bloated_hardness * hard_ticks;
  return tree.tree_ticks > tree.earlier_ticks / 2 &&
         closed_share(tree, tree.earlier_root_cost, tree.root_cost) > effort::paying_gap_share;
}

}  // namespace gnomon
