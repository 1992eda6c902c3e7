#include "mip/lp/scaling.hpp"

#include <bit>
#include <cmath>
#include <cstdint>

namespace gnomon {
namespace {

double largest_entry(const Row& row, const std::vector<double>& units) {
  double largest = 0;
  for (const auto& [j, value] : row.entries) {
    largest = std::max(largest, std::abs(approximate(value)) * units[j]);
  }
  return largest > 0 ? largest : 1;
}

/// Integer columns keep their unit, in which tolerances and distances mean most. A continuous
/// column takes the unit that makes its entries as large as those of the integer columns beside it.
void scale_continuous_columns(const Program& program, std::vector<double>& units) {
  std::vector<double> log_sum(program.columns.size());
  std::vector<int> entries(program.columns.size());
  for (const Row& row : program.rows) {
    if (program.is_integral(row.entries)) continue;
    const double largest = largest_entry(row, units);
    for (const auto& [j, value] : row.entries) {
      log_sum[j] += std::ilogb(largest / (std::abs(approximate(value)) * units[j]));
      ++entries[j];
    }
  }
  for (int j = 0; j < count(program.columns); ++j) {
    if (program.columns[j].integer || entries[j] == 0) continue;
    units[j] *= std::exp2(std::min(std::round(log_sum[j] / entries[j]), 60.0));
  }
}

}  // namespace

double power_of_two_near(double magnitude) {
  constexpr std::uint64_t exponent_bits = 0x7FF0'0000'0000'0000;
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(magnitude) & exponent_bits);
}

int cost_shift(const Program& program) {
  constexpr int longest_cost_bits = 300;
  int bits = longest_cost_bits;
  for (const Column& column : program.columns) bits = std::max(bits, bit_length(column.cost));
  return bits - longest_cost_bits;
}

ScaledMatrix scale_matrix(const Program& program) {
  ScaledMatrix scaled;
  for (const Column& column : program.columns) scaled.units.push_back(natural_unit(column));
  scale_continuous_columns(program, scaled.units);
  for (const Row& row : program.rows) {
    const double unit = power_of_two_near(largest_entry(row, scaled.units));
    for (const auto& [j, value] : row.entries) {
      scaled.rows.push(j, approximate(value) * scaled.units[j] / unit);
    }
    scaled.rows.end_line();
    scaled.units.push_back(unit);
  }
  return scaled;
}

}  // namespace gnomon
