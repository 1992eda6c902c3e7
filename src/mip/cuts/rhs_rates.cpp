#include "mip/cuts/rhs_rates.hpp"

#include <algorithm>

namespace gnomon {
namespace {

/// Outweighs the rounding errors of a million sums and products of positive numbers.
constexpr double upward = 1 + 0x1p-30;

/// Stands in for smaller rates, so that no product of two underflows.
constexpr double least_rate = 1e-100;

}  // namespace

RhsRates in_model_rows(const RhsRates& rhs_rates, int model_rows,
                       const std::vector<RhsRates>& of_cuts) {
  std::vector<double> rates(side_index(model_rows, Side::lower));
  for (const auto& [index, own] : rhs_rates) {
    const int row = index / 2;
    const double rate = std::max(own, least_rate);
    if (row < model_rows) {
      rates[index] += rate;
    } else if (index == side_index(row, Side::upper)) {
      for (const auto& [source, more] : of_cuts[row - model_rows]) rates[source] += rate * more;
    }
  }
  RhsRates result;
  for (std::size_t index = 0; index < rates.size(); ++index) {
    if (rates[index] != 0)
      result.push_back({static_cast<int>(index), std::max(rates[index] * upward, least_rate)});
  }
  return result;
}

}  // namespace gnomon
