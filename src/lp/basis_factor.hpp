// A sparse LU factorisation of a simplex basis in doubles, which follows changes of its columns.
//
// The basis B is m columns of [A | -I]; the k-th of them is at "position" k. The factors are
// indexed by "step", the order of the pivots. A new column retires the step of the old one and adds
// a last step, with one more row of L that keeps U triangular (Forrest and Tomlin). Nothing is
// erased, so a change can be taken back. A solve costs about its nonzeros.
#pragma once

#include <array>
#include <vector>

#include "lp/elimination.hpp"
#include "lp/index_set.hpp"

namespace gnomon {

class BasisFactor {
 public:
  /// Nonzeros in any order. In a right-hand side, those with one index add up.
  using Vector = std::vector<Nonzero<double>>;
  using View = std::span<const Nonzero<double>>;

  /// A pivot's row and column leave behind what replace() needs.
  enum class Purpose { pivot, other };

  /// Factors the lines `basic` of `columns`, whose last m lines are those of -I. `basic` must
  /// increase. Columns that depend on the others are replaced in it by columns of -I.
  void factor(const PackedMatrix<double>& columns, std::vector<int>& basic, Budget& budget);

  /// B⁻¹v: from a vector by row to a vector by position. Returns the work.
  Ticks solve(View by_row, Vector& by_position, Purpose purpose);

  /// B⁻ᵀv: from a vector by position to a vector by row. Returns the work.
  Ticks solve_transposed(View by_position, Vector& by_row, Purpose purpose);

  /// Puts the column that was last solved for a pivot at the position whose unit vector was.
  /// `pivot` is that solution's entry at the position.
  void replace(int position, double pivot);

  [[nodiscard]] int updates() const { return static_cast<int>(retired_.size()); }
  void undo_updates(int kept);

  /// The nonzeros of the fresh factors, and those that updates have added to L and to U.
  [[nodiscard]] int fresh_nonzeros() const { return fresh_lower_ + fresh_upper_; }
  [[nodiscard]] int added_to_lower() const { return lower_rows_.nonzeros() - fresh_lower_; }
  [[nodiscard]] int added_to_upper() const { return upper_columns_.nonzeros() - fresh_upper_; }

 private:
  /// A line in a pool, with room to grow.
  struct Extent {
    int start = 0;
    int size = 0;
    int room = 0;
  };

  struct Retired {
    int step = 0;
    double inverse = 0;
  };

  void keep_factors();
  void append_to_upper_row(int step, Nonzero<double> entry);
  template <class Set>
  Ticks solve(Set& waiting, View by_row, Vector& by_position, Purpose purpose);
  template <class Set>
  Ticks solve_transposed(Set& waiting, View by_position, Vector& by_row, Purpose purpose);

  int m_ = 0;
  PackedMatrix<double> basis_;
  Elimination<Doubles> elimination_;
  std::vector<int> step_of_position_;
  std::vector<int> position_of_step_;
  std::vector<double> inverses_;  ///< By step: of the diagonal of U, or 0 once it is retired.
  std::vector<Retired> retired_;

  // Without their diagonals. Only the rows of L include the updates.
  PackedMatrix<double> lower_columns_;
  PackedMatrix<double> lower_rows_;
  PackedMatrix<double> upper_columns_;
  std::vector<Extent> upper_rows_;
  Vector upper_pool_;
  int fresh_lower_ = 0;
  int fresh_upper_ = 0;

  std::vector<double> by_step_;  ///< All zero between solves.
  IndexSet waiting_;
  Vector halfway_;
  Vector spike_;     ///< L⁻¹ times the pivot's column.
  Vector unit_row_;  ///< The pivot's row of U⁻¹.

  /// The share of nonzeros in recent solutions, by direction and purpose.
  std::array<std::array<double, 2>, 2> density_{};
};

}  // namespace gnomon
