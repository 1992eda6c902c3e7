#include "mip/lp/float_prover.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace gnomon {
namespace {

constexpr double rounding_error = 0x1p-52;
constexpr int conversion_roundings = 8;

/// Smaller multipliers count as zero. All the data are integers, so no product then underflows.
constexpr double least_multiplier = 1e-200;

constexpr int fixed_point_bits = 119;

}  // namespace

inline void FloatProver::Sum::add(double term) {
  value += term;
  size += std::abs(term);
}

FloatProver::FloatProver(const Program& program) : sums_(program.columns.size()) {
  assert(program.is_boxed());
  columns_.reserve(program.columns.size());
  for (const Column& column : program.columns) {
    const double lower = column.bounds.lower->to_double();
    const double upper = column.bounds.upper->to_double();
    columns_.push_back({lower, upper, column.cost.to_double(),
                        (1 + std::max(-lower, upper)) * (1 + conversion_roundings * rounding_error),
                        (1 + conversion_roundings) * rounding_error});
  }
  entries_.reserve(count(program.rows), static_cast<int>(program.nonzeros()));
  sides_.reserve(program.rows.size());
  for (const auto& [entries, sides] : program.rows) {
    for (const auto& [j, value] : entries) {
      entries_.push(j, value.to_double());
      columns_[j].error_rate += rounding_error;
    }
    entries_.end_line();
    auto& [lower, upper] = sides_.emplace_back();
    if (sides.lower) lower = sides.lower->to_double();
    if (sides.upper) upper = sides.upper->to_double();
  }
}

void FloatProver::set_costs(const Program& program) {
  for (int j = 0; j < count(columns_); ++j) columns_[j].cost = program.columns[j].cost.to_double();
}

bool FloatProver::prove(std::span<const Nonzero<double>> multipliers, bool with_costs) {
  for (int j = 0; j < count(columns_); ++j) {
    sums_[j] = with_costs ? Sum{columns_[j].cost, std::abs(columns_[j].cost)} : Sum{};
  }
  Sum total;
  int terms = conversion_roundings;
  for (const auto& [i, multiplier] : multipliers) {
    const auto& side = sides_[i][multiplier > 0 ? 0 : 1];
    if (!side || !(std::abs(multiplier) >= least_multiplier)) continue;
    total.add(multiplier * *side);
    terms += static_cast<int>(*side != 0);
    for (const auto& [j, value] : entries_[i]) sums_[j].add(-multiplier * value);
  }

  double loss = 0;
  double slope_sizes = 0;
  double signed_span = 0;
  for (int j = 0; j < count(columns_); ++j) {
    const ColumnData& column = columns_[j];
    double& slope = sums_[j].value;
    const double error = column.error_rate * sums_[j].size;
    const double better = slope > 0 ? column.lower : column.upper;
    total.add(slope * better);
    terms += static_cast<int>(better != 0);
    slope_sizes += sums_[j].size;
    if (column.lower == column.upper) {
      loss += error * column.magnitude;
      signed_span += 2 * column.magnitude;
    } else if (std::abs(slope) > error) {
      loss += error * std::abs(better);
      slope -= std::copysign(error, slope);
    } else {
      loss += error * std::max(-column.lower, column.upper);
      slope = 0;
    }
  }
  loss += terms * rounding_error * total.size;
  const double largest = total.size + loss + slope_sizes + least_multiplier;
  if (!std::isfinite(largest)) return false;
  shift_ = fixed_point_bits - 1 - std::ilogb(largest);
  base_ = total.value - loss - std::ldexp(signed_span, -shift_);
  return std::abs(base_) <= 2 * largest;
}

std::optional<std::int64_t> FloatProver::reach(int column, double limit) const {
  const ColumnData& data = columns_[column];
  constexpr double margin = conversion_roundings * rounding_error;
  const double room = limit - base_ + margin * (std::abs(limit) + std::abs(base_));
  const double steepness = std::abs(slope(column));
  if (!(steepness * (data.upper - data.lower) > room) || room < 0) return std::nullopt;
  const double steps = std::floor(room / steepness * (1 + margin));
  const double better = slope(column) > 0 ? data.lower : data.upper;
  if (std::abs(better) + steps >= 0x1p52) return std::nullopt;
  return static_cast<std::int64_t>(slope(column) > 0 ? better + steps : better - steps);
}

}  // namespace gnomon
