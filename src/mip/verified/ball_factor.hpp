// Solves with one simplex basis B in ball arithmetic. Each result holds the exact solution.
//
// B is put in block-triangular order, and each block is solved alone. So an entry that the
// right-hand side cannot reach is exactly zero, and a solve costs only the blocks that it reaches.
#pragma once

#include "mip/lp/block_order.hpp"
#include "mip/lp/index_set.hpp"
#include "mip/verified/ball_block.hpp"

namespace gnomon {

class BallFactor {
 public:
  /// Throws Undecided if the basis is singular, or nearly so. It takes over the blocks that it has
  /// in common with an earlier factor, which may be null.
  BallFactor(const BallProgram& lp, const Basis& basis, const BallFactor* earlier, Budget& budget);

  /// Plain: the z with B·z = v, from a vector by row to one by basic variable.
  /// Transposed: the y with Bᵀ·y = v, the other way round.
  BallVector solve(std::span<const Nonzero<Ball>> v, Orientation orientation, Budget& budget);

 private:
  /// The equations in one orientation, by step.
  struct System {
    PackedMatrix<Ball> off_block;  ///< By unknown.
    std::vector<int> unknowns;     ///< The variable or the row of each step.
    std::vector<int> steps;        ///< The other way round.
    std::vector<double> units;     ///< A block sees each unknown divided by this.
  };

  /// The steps from `begin` up to `end`.
  struct Block {
    int begin = 0;
    int end = 0;
    Ball inverse = {};  ///< Of a single entry, which has no matrix.
    std::shared_ptr<const BallBlock> matrix = nullptr;
  };

  void add_block(const BallProgram& lp, int begin, const BallFactor* earlier, Budget& budget);
  [[nodiscard]] std::shared_ptr<const BallBlock> matrix_of(std::span<const int> variables,
                                                           std::span<const int> rows) const;
  Ticks solve_block(const Block& block, Orientation orientation);
  void substitute(const Block& block, const System& own) noexcept;

  System plain_;
  System transposed_;
  std::vector<Block> blocks_;
  std::vector<int> block_of_step_;

  // All zero or empty between solves.
  std::vector<Ball> by_step_;
  IndexSet waiting_blocks_;
  IndexSet solved_;
};

}  // namespace gnomon
