// A sparse LU factorisation of a simplex basis, in doubles or in exact fractions.
//
// The basis B is m columns of [A | -I]; the k-th of them is at "position" k. Pivots are chosen to
// keep the factors sparse, singletons first. Each later change of a column is kept as one more
// elementary factor, so a change can be taken back by dropping it.
#pragma once

#include <vector>

#include "control/budget.hpp"
#include "lp/packed_matrix.hpp"

namespace gnomon {

template <class Number>
class BasisFactor {
 public:
  /// Factors the lines `basic` of `columns`, whose last m lines are those of -I. Columns that
  /// depend on the others are replaced, in `basic`, by columns of -I.
  void factor(const PackedMatrix<Number>& columns, std::vector<int>& basic, Budget& budget);

  /// v ← B⁻¹v: from a vector by row to a vector by position.
  void solve(std::vector<Number>& v);

  /// v ← B⁻ᵀv: from a vector by position to a vector by row.
  void solve_transposed(std::vector<Number>& v);

  /// Puts a new column a at a position, given B⁻¹a.
  void replace(int position, const std::vector<Number>& solved_column);

  [[nodiscard]] int updates() const { return updates_.size(); }
  void undo_updates(int kept);

  /// The multiply-adds of one solve, at most.
  [[nodiscard]] Ticks solve_cost() const {
    return static_cast<Ticks>(pivots_.size()) + lower_.nonzeros() + upper_.nonzeros() +
           updates_.nonzeros();
  }

 private:
  struct Pivot {
    int row = 0;
    int position = 0;
    Number inverse{};
  };

  void load(const PackedMatrix<Number>& columns, const std::vector<int>& basic);
  int sparsest_position();
  int pivot_row_for(int position) const;
  Ticks eliminate(int row, int position);
  void subtract_pivot_row(int row, const Number& factor);
  void discard(int position);
  void leave_position(int position);

  std::vector<Pivot> pivots_;
  PackedMatrix<Number> lower_;  ///< Multiples of the rows in lower_rows_ taken from other rows.
  std::vector<int> lower_rows_;
  PackedMatrix<Number> upper_;  ///< By pivot: the rest of its row, by position.
  PackedMatrix<Number> upper_by_position_;
  PackedMatrix<Number> updates_;
  std::vector<Pivot> update_pivots_;
  std::vector<Number> scratch_;

  // The part of the matrix that is still to be eliminated.
  std::vector<std::vector<Nonzero<Number>>> active_rows_;
  std::vector<std::vector<int>> rows_at_;  ///< By position; may list rows that are done.
  std::vector<int> active_count_;          ///< By position; -1 when done.
  std::vector<char> row_done_;
  std::vector<int> singletons_;
  std::vector<int> open_positions_;
  std::vector<int> offset_in_row_;
};

}  // namespace gnomon
