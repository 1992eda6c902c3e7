// Exact solves with one simplex basis B, which is m columns of [A | -I].
//
// B is put in block-triangular order, where most blocks are single entries. A solve visits only the
// blocks that its vector reaches. All the numbers share one denominator, which grows only where a
// block's solution needs it, so no long gcd is taken for each entry.
#pragma once

#include "base/control/budget.hpp"
#include "base/number/sums.hpp"
#include "mip/lp/basis.hpp"
#include "mip/lp/block_order.hpp"
#include "mip/lp/exact_block.hpp"
#include "mip/lp/index_set.hpp"
#include "model/fractions.hpp"

namespace gnomon {

class ExactFactor {
 public:
  /// `columns` are those of A. A basis whose columns depend on each other is mended in place: some
  /// go to their lower bounds, and row sums take their places.
  ExactFactor(std::span<const SparseVector> columns, Basis& basis, Budget& budget);

  /// The z with B·z = v: from entries by row, which add up, to a vector by basic variable.
  Fractions solve(const SparseVector& by_row);

  /// The y with Bᵀ·y = v: from a vector by basic variable to one by row.
  Fractions solve_transposed(const SparseVector& by_variable);

 private:
  /// Positions from `begin` up to `end`.
  struct Block {
    int begin = 0;
    int end = 0;
    std::unique_ptr<ExactBlock> matrix;
  };

  /// A row and a basic variable, in block-triangular order.
  struct Position {
    int row = 0;
    int variable = 0;
    int block = -1;    ///< If it shares one with other positions.
    int diagonal = 0;  ///< Otherwise the index of its entry.
  };

  /// A denominator that the solve in hand has had.
  struct Era {
    Integer denominator;
    Integer growth = 1;  ///< From it to the denominator of the era `known_until`.
    int known_until = 0;
  };

  bool try_factor(std::span<const SparseVector> columns, Basis& basis);
  Pattern load(std::span<const SparseVector> columns, std::span<const int> basic);
  std::vector<Dependency> add_block(const Pattern& pattern, const BlockOrder& order, int index);

  void begin_solve();
  Fractions sweep(Orientation orientation);
  void solve_at(int position, Orientation orientation);
  Integer solve_block(const Block& block, Orientation orientation);
  const Integer& growth_since(int earlier);
  ProductSum& side_at(int position);
  Fractions collect(Orientation orientation);

  Budget& budget_;
  std::vector<Integer> entries_;
  std::vector<Position> positions_;
  std::vector<int> position_of_row_;
  std::vector<int> position_of_variable_;
  std::vector<Block> blocks_;

  /// The entries outside the blocks, by position, as indices into entries_.
  Pattern off_block_columns_;
  Pattern off_block_rows_;

  // The solve in hand, by position. It is of -B·z = -v, so that terms are only added. A side is
  // summed in place, and its solution is a numerator. The era gives the denominator of either.
  std::vector<ProductSum> sides_;
  std::vector<Integer> numerators_;
  std::vector<int> era_of_;
  std::vector<Era> eras_;
  IndexSet waiting_;
  std::vector<int> solved_;
  bool is_solving_ = false;
};

}  // namespace gnomon
