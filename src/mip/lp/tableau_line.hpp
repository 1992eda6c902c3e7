// A row or a column of a simplex tableau, as the tableau holds it: in full, or as its nonzeros.
#pragma once

#include <algorithm>
#include <span>

#include "mip/lp/packed_matrix.hpp"
#include "mip/lp/vector_kernels.hpp"

namespace gnomon {

/// At most one of the two views is not empty.
struct TableauLine {
  std::span<const double> dense = {};
  std::span<const Nonzero<double>> sparse = {};  ///< In any order.

  [[nodiscard]] int size() const { return static_cast<int>(dense.size() + sparse.size()); }

  /// Searches a sparse line.
  double operator[](int index) const {
    if (!dense.empty()) return dense[index];
    const auto found = std::ranges::find(sparse, index, &Nonzero<double>::index);
    return found == sparse.end() ? 0 : found->value;
  }

  /// Calls visit(index, value) for each nonzero, and perhaps for zeros.
  template <class Visit>
  void for_each(Visit visit) const {
    for (int k = 0; k < static_cast<int>(dense.size()); ++k) visit(k, dense[k]);
    for (const auto& [k, value] : sparse) visit(k, value);
  }

  /// target += factor · this.
  void add_to(double* target, double factor) const {
    if (!dense.empty()) add_multiple(factor, dense.data(), target, static_cast<int>(dense.size()));
    for (const auto& [k, value] : sparse) target[k] += factor * value;
  }
};

}  // namespace gnomon
