// The simplex tableau T of a basis in ball arithmetic, a row or a column at a time.
//
// T[k][j] is how fast the basic variable k rises with the nonbasic j. The lines of the basis that
// was last factored are kept, and the pivots since then are applied in product form. Many short
// runs of pivots can so start from one basis, and each costs only what it touches.
#pragma once

#include <unordered_map>

#include "mip/verified/ball_factor.hpp"

namespace gnomon {

class BallTableau {
 public:
  /// The program must outlive this. Throws Undecided if the basis is singular, or nearly so. An
  /// earlier tableau of the same matrix, if there is one, saves work.
  BallTableau(const BallProgram& lp, Basis basis, const BallTableau* earlier, Budget& budget);

  /// A copy for the thread of another budget.
  BallTableau(BallTableau other, Budget& budget);

  [[nodiscard]] const BallProgram& lp() const { return *lp_; }
  [[nodiscard]] Budget& budget() const { return *budget_; }
  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] bool is_basic(int variable) const { return basis_[variable] == Place::basic; }

  /// By basic variable.
  SharedBalls column(int nonbasic);

  /// By nonbasic variable. It may list basic ones too, which mean nothing.
  SharedBalls row(int basic);

  /// Takes note of a variable's row or column that lists no zero. The lines that cross it then
  /// have its entries, and its exact zeros.
  void sharpen_line(int variable, BallVector line);

  // These three are of the basis that was last factored.

  /// The change in the basic variables that cancels a load, by row, on [A | -I]·z.
  BallVector cancelling(BallVector load);

  /// T · amounts, for amounts by nonbasic variable.
  BallVector times(const BallVector& amounts);

  /// weights · T, for weights by basic variable.
  BallVector combined_rows(const BallVector& weights);

  void set_place(int nonbasic, Place place);

  /// `column` is that of the entering variable.
  void pivot(int entering, int leaving, Place place, SharedBalls column);

  struct Pivot {
    int entering = 0;
    int leaving = 0;
    SharedBalls column;  ///< Of the entering variable, before it entered.
    Ball inverse;        ///< Of the leaving variable's entry in that.
  };

  /// Those since the last factorisation.
  [[nodiscard]] const std::vector<Pivot>& pivots() const { return pivots_; }
  void refactor();

  /// Goes back to the first basis.
  void rewind();

 private:
  struct Factored {
    BallFactor factor;
    std::unordered_map<int, SharedBalls> lines = {};  ///< By variable: its row or its column.
    std::size_t entries = 0;
    std::vector<char> is_sharp = {};                     ///< By variable. Empty if none is.
    std::unordered_map<int, BallVector> crossings = {};  ///< Each line's entries in sharp ones.
  };

  Factored& factored() { return later_ ? *later_ : first_; }
  SharedBalls factored_line(int variable);
  BallVector with_sharp_entries(BallVector sum, const BallVector& weights);
  SharedBalls keep(int variable, BallVector line);

  const BallProgram* lp_;
  Budget* budget_;
  Basis basis_;
  std::vector<std::pair<int, Place>> undo_log_;
  Factored first_;
  std::optional<Factored> later_;
  Basis factored_basis_;
  std::vector<Pivot> pivots_;

  // All zero or empty between calls.
  std::vector<Ball> sums_;
  IndexSet touched_;
};

}  // namespace gnomon
