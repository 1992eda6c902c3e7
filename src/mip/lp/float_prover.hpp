// The Prover's bound in doubles, less a rigorous bound on their rounding errors (Neumaier and
// Shcherbina). It takes rows, costs and bounds of any length, and loses about 10^-14 of the sum.
//
// A sum of k products of converted numbers is off by less than (k + 8) · 2^-52 times the sum of
// their sizes. That is twice the usual bound, which also covers the roundings in applying it.
#pragma once

#include <array>
#include <span>

#include "mip/lp/packed_matrix.hpp"
#include "model/program.hpp"

namespace gnomon {

class FloatProver {
 public:
  /// Requires a boxed program. Afterwards its bounds may move within that box.
  explicit FloatProver(const Program& program);

  void set_bounds(int column, const Integer& lower, const Integer& upper) {
    columns_[column].lower = lower.to_double();
    columns_[column].upper = upper.to_double();
  }
  void set_costs(const Program& program);

  /// More than the size of a column anywhere in the first box.
  [[nodiscard]] double magnitude(int column) const { return columns_[column].magnitude; }

  /// Combines the rows, with or without the costs. Returns false if the doubles overflow.
  bool prove(std::span<const Nonzero<double>> multipliers, bool with_costs);

  // The last proof shows that the cost, or zero, is at least base + Σ slope_j · (x_j - its better
  // bound). For a fixed column that holds throughout the first box.

  [[nodiscard]] double base() const { return base_; }
  [[nodiscard]] double slope(int column) const { return sums_[column].value; }

  /// The base and the slopes fit 120 bits in units of 2^-shift. The base has paid for cutting the
  /// slopes to whole units.
  [[nodiscard]] int shift() const { return shift_; }

  /// The farthest whole value from its better bound that a column can take while the cost stays at
  /// or below the limit. Nothing if that is no news.
  [[nodiscard]] std::optional<std::int64_t> reach(int column, double limit) const;

 private:
  struct ColumnData {
    double lower = 0;
    double upper = 0;
    double cost = 0;
    double magnitude = 0;
    double error_rate = 0;  ///< Of its slope, for each unit in the sizes of the terms.
  };

  struct Sum {
    double value = 0;
    double size = 0;

    void add(double term);
  };

  std::vector<ColumnData> columns_;
  PackedMatrix<double> entries_;
  std::vector<std::array<std::optional<double>, 2>> sides_;

  std::vector<Sum> sums_;
  double base_ = 0;
  int shift_ = 0;
};

}  // namespace gnomon
