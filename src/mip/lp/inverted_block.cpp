// Gauss-Jordan elimination without fractions (Bareiss) turns [B | I] into [d·I | d·B⁻¹].
#include <algorithm>

#include "base/number/sums.hpp"
#include "mip/lp/exact_block.hpp"
#include "model/sparse_vector.hpp"

namespace gnomon {
namespace {

class InvertedBlock final : public ExactBlock {
 public:
  explicit InvertedBlock(const PackedMatrix<Integer>& columns)
      : size_(columns.size()), table_(std::size_t{2} * size_ * size_), solution_(size_) {
    for (int j = 0; j < size_; ++j) {
      for (const auto& [i, value] : columns[j]) at(i, j) = value;
      at(j, size_ + j) = 1;
    }
  }

  bool invert(Budget& budget) {
    for (int k = 0; k < size_; ++k) {
      int row = k;
      while (row < size_ && at(row, k) == 0) ++row;
      if (row == size_) return false;
      for (int j = k; row != k && j < 2 * size_; ++j) std::swap(at(row, j), at(k, j));
      for (int i = 0; i < size_; ++i) {
        for (int j = k + 1; i != k && j < 2 * size_; ++j) {
          if (at(i, j) == 0 && at(k, j) == 0) continue;
          at(i, j) = exact_div(at(i, j) * at(k, k) - at(i, k) * at(k, j), determinant_);
        }
      }
      determinant_ = at(k, k);
      budget.spend(count(table_) * product_ticks(determinant_, determinant_));
    }
    return true;
  }

  Integer solve(std::span<Integer> v, Orientation orientation, Budget& budget) override {
    ProductSum sum;
    for (int i = 0; i < size_; ++i) {
      for (int j = 0; j < size_; ++j) {
        sum.add(orientation == Orientation::plain ? at(i, size_ + j) : at(j, size_ + i), v[j]);
      }
      solution_[i] = determinant_ < 0 ? -sum.take() : sum.take();
      budget.spend(size_ * product_ticks(determinant_, v[i]));
    }
    std::ranges::move(solution_, v.begin());
    return abs(determinant_);
  }

 private:
  Integer& at(int row, int column) { return table_[2 * size_ * row + column]; }

  int size_;
  std::vector<Integer> table_;
  std::vector<Integer> solution_;
  Integer determinant_ = 1;
};

}  // namespace

std::unique_ptr<ExactBlock> make_inverted_block(const PackedMatrix<Integer>& columns,
                                                Budget& budget) {
  auto block = std::make_unique<InvertedBlock>(columns);
  if (!block->invert(budget)) return nullptr;
  return block;
}

}  // namespace gnomon
