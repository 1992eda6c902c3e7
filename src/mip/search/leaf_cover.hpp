// The leaves of one branch-and-bound tree for today's program, kept for every question about what
// happens when a right-hand side or a cost moves.
//
// Together the leaves hold every solution, as nothing is deduced from the cost. Each keeps the
// duals that bound its cost today, and those bound it by a line in any one parameter. So a question
// reopens only the leaves whose line can win, and most cost it one sum in doubles.
//
// Doubles decide where the branching stops. That needs no proof: a leaf that its bound does not
// close is reopened like any other. Once grown it never changes, so threads may share it.
#pragma once

#include "mip/search/node_lp.hpp"

namespace gnomon {

class LeafCover {
 public:
  struct Leaf {
    Path path;
    std::shared_ptr<const Basis> basis;
    DualBound bound = {};
    bool seems_to_tie = false;  ///< With today's optimum, which only exact duals can show.
  };

  /// The root as the only leaf. The program is boxed, and its rows after `model_rows` are cuts.
  LeafCover(Program program, int model_rows, Basis start, Budget& budget);

  struct Growth {
    /// Leaves that seem to cost this much are not split.
    Rational optimum;

    /// Deductions from rows are allowed only if no side is going to move.
    bool sides_move = true;

    /// The leaves stay as they are after this much work, or once there are this many.
    Ticks allowance = std::numeric_limits<Ticks>::max();
    std::size_t most_leaves = SIZE_MAX;
  };

  /// Branches from the root. If a limit stops it, the leaves stay as they were.
  void grow(const Growth& growth, Techniques techniques, Budget& budget);

  /// Grows it again, as often as so many questions repay, and keeps the fewest leaves. The first
  /// splits matter most, and were chosen before the pseudocosts knew anything.
  void restart(std::size_t questions, const Growth& growth, const Techniques& techniques,
               Budget& budget);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] Program without_cuts() const;
  [[nodiscard]] bool has_cuts() const { return count(program_.rows) > model_rows_; }
  [[nodiscard]] const std::shared_ptr<const Basis>& root_basis() const { return root_basis_; }
  [[nodiscard]] const std::vector<Leaf>& leaves() const { return leaves_; }

  /// Loads a node LP for searches from these leaves, with the pseudocosts that they have taught.
  void prepare(NodeLp& lp) const;

 private:
  Program program_;
  int model_rows_;
  std::shared_ptr<const Basis> root_basis_;
  std::vector<Leaf> leaves_;
  Brancher pseudocosts_;
};

}  // namespace gnomon
