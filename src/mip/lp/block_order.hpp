// The block-triangular form of a square sparse matrix, from its pattern alone.
//
// A matching gives each column a row of its own. The blocks are the strong components of the graph
// that leads from each column to the owners of its other rows. In their order, a column has entries
// only in the rows of its own block and of earlier ones.
#pragma once

#include <span>
#include <vector>

#include "base/control/budget.hpp"
#include "mip/lp/packed_matrix.hpp"

namespace gnomon {

/// The lines are columns. The values are the caller's own.
using Pattern = PackedMatrix<int>;

/// By row, its column in a largest matching, or -1. Of two singletons in a row, the later has it.
std::vector<int> match_rows(const Pattern& columns, Budget& budget);

struct BlockOrder {
  std::vector<int> columns;
  std::vector<int> starts;  ///< Where each block begins among them, and where the last one ends.
};

/// Requires that every row has an owner.
BlockOrder order_blocks(const Pattern& columns, std::span<const int> owners);

}  // namespace gnomon
