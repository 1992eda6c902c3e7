// Exact linear feasibility in machine words, for the thousands of tiny questions that tidying a
// formula asks. Setting up the engine would take longer than answering one.
//
// It is a dense dictionary over one common denominator, pivoted without fractions, so each entry is
// a minor of the rows. A copy is cheap, and is the way to try a row and take it back.
#pragma once

#include <cstdint>

#include "base/control/budget.hpp"
#include "model/program.hpp"

namespace gnomon {

/// What a quick test can say. It gives up on long numbers and on long searches.
enum class Emptiness { empty, not_empty, unknown };

class SmallLp {
 public:
  /// The relaxation, with the sides of the rows first among its inequalities: in order, and lower
  /// before upper. Nothing if the program is too large, or its numbers too long.
  static std::optional<SmallLp> of(const Program& program, Budget& budget);

  /// Solves the equations over the integers by a change of unknowns, and rounds each inequality.
  /// Requires that all unknowns are integers, and that nothing has been solved yet.
  void restrict_to_lattice();

  /// Lifts an inequality, by its number.
  void release(std::size_t inequality) { is_free_[unknowns_ + inequality] = 1; }

  /// Replaces an inequality by what holds at the integer points that break it.
  void negate(std::size_t inequality);

  /// Adds the inequality sum + constant >= 0, even after a solve. Not after restrict_to_lattice().
  void require(const SparseVector& sum, const Integer& constant);

  /// Moves to a feasible point, if there is one.
  Emptiness solve();

  /// The same with the integer columns whole, by a few steps of branch and bound.
  Emptiness solve_in_integers(const Program& program);

 private:
  using Word = std::int64_t;

  SmallLp(std::size_t unknowns, Budget& budget);

  /// Adds the inequality sign · variable + constant >= 0.
  void bound(std::size_t variable, Word sign, Word constant);
  Word* add_row();
  void add_to_last_row(std::size_t variable, Word factor);
  Word word_of(const Integer& value);
  void add_given(const SparseVector& sum, const Interval& sides);
  void absorb_equation(std::size_t equation);

  /// Column `target` gains factor times column `source`. The constants are the last column.
  void add_column(std::size_t target, Word factor, std::size_t source);

  [[nodiscard]] Word* row(std::size_t i) { return &cells_[i * (unknowns_ + 1)]; }
  [[nodiscard]] std::optional<std::size_t> entering_column(const Word* violated) const;
  void pivot(std::size_t leaving, std::size_t entering);
  Emptiness branch(const Program& program, int& nodes_left);

  std::size_t unknowns_;
  Budget* budget_;

  /// The variables are the unknowns and then the slacks. Row i gives variable basic_[i], as a
  /// coefficient for each nonbasic variable and then a constant.
  std::vector<Word> cells_;
  Word denominator_ = 1;
  std::vector<std::size_t> basic_;
  std::vector<std::size_t> nonbasic_;
  std::vector<char> is_free_;           ///< By variable. The others may not be negative.
  std::vector<std::size_t> equations_;  ///< The first of the two rows of each.
  bool has_overflowed_ = false;
};

}  // namespace gnomon
