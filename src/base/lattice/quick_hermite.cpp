#include "base/lattice/quick_hermite.hpp"

namespace gnomon {
namespace {

constexpr std::size_t most_rows_for_euclid = 40;

class RowReducer {
 public:
  explicit RowReducer(const Matrix& matrix) : form_(matrix), transform_(identity(matrix.size())) {}

  std::optional<HermiteForm> run() {
    std::size_t rank = 0;
    for (std::size_t j = 0; rank < form_.size() && j < form_[rank].size(); ++j) {
      if (!isolate_pivot(rank, j)) continue;
      if (form_[rank][j] < 0) subtract(rank, 2, rank);
      for (std::size_t i = 0; i < rank; ++i)
        subtract(i, floor_div(form_[i][j], form_[rank][j]), rank);
      ++rank;
    }
    if (has_long_entry_) return std::nullopt;
    return HermiteForm{std::move(form_), std::move(transform_)};
  }

 private:
  /// Leaves the column with zeros below the top row, and says whether that row has an entry.
  bool isolate_pivot(std::size_t top, std::size_t column) {
    while (!has_long_entry_) {
      std::optional<std::size_t> least;
      for (std::size_t i = top; i < form_.size(); ++i) {
        const Integer& entry = form_[i][column];
        if (entry != 0 && (!least || abs(entry) < abs(form_[*least][column]))) least = i;
      }
      if (!least) break;
      std::swap(form_[top], form_[*least]);
      std::swap(transform_[top], transform_[*least]);
      bool is_alone = true;
      for (std::size_t i = top + 1; i < form_.size(); ++i) {
        if (form_[i][column] == 0) continue;
        subtract(i, floor_div(form_[i][column], form_[top][column]), top);
        is_alone = is_alone && form_[i][column] == 0;
      }
      if (is_alone) return true;
    }
    return false;
  }

  void subtract(std::size_t target, const Integer& factor, std::size_t source) {
    if (factor == 0) return;
    for (Matrix* matrix : {&form_, &transform_}) {
      Vector& own = (*matrix)[target];
      const Vector& other = (*matrix)[source];
      for (std::size_t j = 0; j < own.size(); ++j) {
        if (other[j] == 0) continue;
        own[j] -= factor * other[j];
        if (!is_word(own[j])) has_long_entry_ = true;
      }
    }
  }

  Matrix form_;
  Matrix transform_;
  bool has_long_entry_ = false;
};

}  // namespace

HermiteForm quick_hermite_form(const Matrix& matrix, Budget& budget) {
  std::optional<HermiteForm> found;
  if (matrix.size() <= most_rows_for_euclid) found = RowReducer(matrix).run();
  return found ? std::move(*found) : hermite_form(matrix, budget);
}

}  // namespace gnomon
