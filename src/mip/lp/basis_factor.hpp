// A sparse LU factorisation of a simplex basis in doubles, which follows changes of its columns.
//
// The basis B is m columns of [A | -I]; the k-th of them is at "position" k. The factors are
// indexed by "step", the order of the pivots. A new column retires the step of the old one and adds
// a last step, with one more row of L that keeps U triangular (Forrest and Tomlin). Nothing is
// erased, so a change can be taken back. A solve costs about its nonzeros.
#pragma once

#include <array>
#include <vector>

#include "mip/lp/elimination.hpp"
#include "mip/lp/index_set.hpp"

namespace gnomon {

class BasisFactor {
 public:
  /// Nonzeros in any order. In a right-hand side, those with one index add up.
  using View = std::span<const Nonzero<double>>;

  /// Nonzeros that a solve writes without a test for room.
  class Vector {
   public:
    [[nodiscard]] const Nonzero<double>* begin() const { return room_.data(); }
    [[nodiscard]] const Nonzero<double>* end() const { return room_.data() + size_; }
    [[nodiscard]] int size() const { return size_; }
    operator View() const { return {begin(), end()}; }

    void negate() {
      for (int k = 0; k < size_; ++k) room_[k].value = -room_[k].value;
    }

    /// The caller writes up to so many from here on, and then names the end.
    Nonzero<double>* open(std::size_t most) {
      if (room_.size() < most) room_.resize(most + most / 8);
      return room_.data();
    }
    void close(const Nonzero<double>* end) { size_ = static_cast<int>(end - room_.data()); }

   private:
    std::vector<Nonzero<double>> room_;
    int size_ = 0;
  };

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
  [[nodiscard]] View upper_row(int step) const;
  [[nodiscard]] double updated(int step) const;
  Ticks solve_sparse(Vector& by_position, Vector& halfway);
  Ticks solve_dense(Vector& by_position, Vector* spike);
  Ticks solve_transposed_sparse(Vector& by_row, Vector& halfway);
  Ticks solve_transposed_dense(Vector& by_row, Vector& halfway);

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
  std::vector<Nonzero<double>> upper_pool_;
  std::vector<int> steps_with_lower_column_;
  std::vector<int> steps_with_lower_row_;
  int first_with_upper_column_ = 0;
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
