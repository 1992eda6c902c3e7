#include "prices/safe_line.hpp"

#include <cmath>
#include <limits>

#include "lp/basis.hpp"

namespace gnomon {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

/// A sum of products in doubles, with the sum of their sizes for the bound on its error.
class GuardedSum {
 public:
  void add(double term) {
    sum_ += term;
    size_ += std::abs(term);
    terms_ += static_cast<double>(term != 0);
  }

  /// Each addition errs by 2^-53 of the size, and each term came with a few such errors.
  [[nodiscard]] double error() const { return size_ * (terms_ + 16) * 0x1p-52; }
  [[nodiscard]] double least() const { return sum_ - error(); }
  [[nodiscard]] double most() const { return sum_ + error(); }

 private:
  double sum_ = 0;
  double size_ = 0;
  double terms_ = 0;
};

/// Smaller multipliers are left out, so that no product underflows.
constexpr double least_multiplier = 1e-100;

int side_under(double multiplier) {
  return static_cast<int>(multiplier > 0 ? Side::lower : Side::upper);
}

}  // namespace

std::array<double, 2> near_ends(const Interval& interval) {
  return {interval.lower ? interval.lower->to_double() : -endless,
          interval.upper ? interval.upper->to_double() : endless};
}

NearProgram::NearProgram(const Program& program) {
  for (const Row& row : program.rows) {
    for (const auto& [j, value] : row.entries) rows.push(j, value.to_double());
    rows.end_line();
  }
  rows.transpose_into(columns, count(program.columns));
  for (const Column& column : program.columns) costs.push_back(column.cost.to_double());
  for (int v = 0; v < count(program.columns) + count(program.rows); ++v)
    bounds.push_back(near_ends(bounds_of(program, v)));
}

DualProof DualProof::of(const NearProgram& program, std::vector<Nonzero<double>> multipliers,
                        bool is_ray) {
  const int n = count(program.costs);
  std::erase_if(multipliers, [&](const Nonzero<double>& y) {
    return !(std::abs(y.value) > least_multiplier) ||
           std::isinf(program.bounds[n + y.index][side_under(y.value)]);
  });
  GuardedSum bound;
  std::vector<GuardedSum> reduced(n);
  for (const auto& [i, y] : multipliers) {
    bound.add(y * program.bounds[n + i][side_under(y)]);
    for (const auto& [j, value] : program.rows[i]) reduced[j].add(-y * value);
  }
  for (int j = 0; j < n; ++j) {
    if (!is_ray) reduced[j].add(program.costs[j]);
    if (reduced[j].error() == 0) continue;
    const auto least_with = [&](double rate) { return rate * program.bounds[j][side_under(rate)]; };
    const double low = least_with(reduced[j].least());
    const double high = least_with(reduced[j].most());
    bound.add(std::isnan(high) ? high : std::min(low, high));
  }
  return {is_ray, std::move(multipliers), std::isfinite(bound.least()) ? bound.least() : -endless};
}

SafeLine DualProof::along(const std::vector<std::array<double, 2>>& rates) const {
  GuardedSum slope;
  for (const auto& [i, y] : multipliers) slope.add(y * rates[i][side_under(y)]);
  return std::isfinite(slope.least()) ? SafeLine{base, slope.least()} : SafeLine{-endless, 0};
}

}  // namespace gnomon
