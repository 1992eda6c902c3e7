#include "mip/lp/dual_bound.hpp"

#include <algorithm>
#include <cassert>

namespace gnomon {

SafeLine DualBound::along(std::span<const RowRates> move) const {
  assert(std::ranges::is_sorted(multipliers, {}, &Nonzero<double>::index));
  constexpr double roundings_in_term = 16;  // Before it is added, and twice over.
  double slope = 0;
  double size = 0;
  auto next = multipliers.begin();
  for (const RowRates& rates : move) {
    next = std::partition_point(next, multipliers.end(),
                                [&](const Nonzero<double>& y) { return y.index < rates.row; });
    if (next == multipliers.end() || next->index != rates.row) continue;
    const double term = next->value * rates.by_side[next->value > 0 ? 0 : 1];
    slope += term;
    size += std::abs(term);
  }
  slope -= size * (roundings_in_term + static_cast<double>(move.size())) * 0x1p-52;
  return std::isfinite(slope) ? SafeLine{base, slope} : SafeLine{};
}

}  // namespace gnomon
