// When a tree should be thrown away, and the search begun again from its root with what it has
// learnt.
//
// Only the speed of a search depends on it. Each restart but the first fixes a share of the
// columns or follows a gain of a share of the gap.
#pragma once

#include "mip/cuts/cut_loop.hpp"

namespace gnomon {

/// Costs are in doubles, and in the unit of the tree's program.
struct TreeRecord {
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  Ticks tree_ticks = 0;
  Ticks cut_ticks = 0;
  Ticks earlier_ticks = 0;  ///< Of the trees before it, when the last was given up as too hard.

  double earlier_root_cost = 0;  ///< Of that one.
  double root_cost = 0;
  double reached_cost = 0;  ///< No open node is below it.
  double cutoff = 0;
};

/// Whether a restart would gain from the integer columns that are now fixed.
bool has_shrunk(const TreeRecord& tree, int integers, int fixed);

/// Whether the tree is hard, and promises to be smaller with more cuts and with its nogoods.
bool is_undercut(const TreeRecord& tree, const CutOutcome& cuts);

}  // namespace gnomon
