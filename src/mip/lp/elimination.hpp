// Sparse Gaussian elimination of a square matrix, in doubles or modulo a prime.
//
// Singleton columns and rows go first, as they change no other entry. In the rest, each pivot has
// about the least product of its row's and its column's other entries (Markowitz), among those that
// are not much smaller than the largest of their column.
#pragma once

#include <vector>

#include "base/control/budget.hpp"
#include "mip/lp/packed_matrix.hpp"

namespace gnomon {

/// Doubles as the field of an elimination.
struct Doubles {
  using Number = double;

  static double size(double a) { return a < 0 ? -a : a; }
  static double inverse(double a) { return 1 / a; }
  static double product(double a, double b) { return a * b; }
  static double difference(double a, double b) { return a - b; }
};

template <class Field>
class Elimination {
 public:
  using Number = typename Field::Number;

  struct Pivot {
    int row = 0;
    int column = 0;
    Number inverse{};
  };

  /// Overwrites the results, and reuses their memory.
  void run(const Field& field, const PackedMatrix<Number>& columns, Budget& budget);

  /// One for each step. Too few if the matrix is singular.
  [[nodiscard]] const std::vector<Pivot>& pivots() const { return pivots_; }

  /// By step: the multiples of the pivot's row that were taken from later rows.
  [[nodiscard]] const PackedMatrix<Number>& lower() const { return lower_; }

  /// By step: the entries of the pivot's row in later columns.
  [[nodiscard]] const PackedMatrix<Number>& upper() const { return upper_; }

  /// Negative for a row or a column that got no pivot.
  [[nodiscard]] int step_of_row(int row) const { return row_step_[row]; }
  [[nodiscard]] int step_of_column(int column) const { return column_step_[column]; }

 private:
  /// Lines in doubly linked lists, one for each number of entries.
  class Buckets {
   public:
    void reset(int lines);
    void insert(int line, int entries);
    void remove(int line);
    [[nodiscard]] int first(int entries) const { return next_[lines_ + entries]; }
    [[nodiscard]] int after(int line) const { return next_[line]; }

   private:
    int lines_ = 0;
    std::vector<int> next_;  ///< The lines, and then the head of each list.
    std::vector<int> previous_;
  };

  struct Choice {
    int row = -1;
    int column = -1;
    Number value{};
    std::int64_t fill = INT64_MAX;
  };

  void record(int row, int column, Number inverse);
  void take_column_singletons(const Field& field, const PackedMatrix<Number>& columns);
  void take_row_singletons(const Field& field, const PackedMatrix<Number>& columns);
  void load_nucleus(const PackedMatrix<Number>& columns);
  double least_pivot(int column);
  void consider(int row, int column, Number value, Choice& best);
  Choice choose();
  Ticks eliminate(const Field& field, const Choice& pivot);
  void update_column(const Field& field, int column, Number factor);

  std::vector<Pivot> pivots_;
  PackedMatrix<Number> lower_;
  PackedMatrix<Number> upper_;
  std::vector<int> row_step_;
  std::vector<int> column_step_;

  PackedMatrix<Number> rows_;
  std::vector<int> entries_left_;
  std::vector<int> singletons_;

  // The nucleus: what is left after the singletons.
  std::vector<std::vector<Nonzero<Number>>> active_columns_;
  std::vector<std::vector<int>> active_rows_;
  std::vector<double> largest_;  ///< By column; negative if it must be found again.
  Buckets row_buckets_;
  Buckets column_buckets_;
  std::vector<Number> multiplier_;  ///< By row, in the present step.
  std::vector<int> last_column_;    ///< By row: the last column of this step that held it.
};

}  // namespace gnomon
