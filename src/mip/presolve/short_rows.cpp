#include "mip/presolve/short_rows.hpp"

#include <algorithm>

#include "base/number/sums.hpp"

namespace gnomon {
namespace {

/// The sums of a short row have no more bits than this, and its bounds half as many.
constexpr int short_sum_bits = 60;
constexpr int short_bound_bits = 30;

}  // namespace

int coarseness(const Column& column) {
  if (column.integer) return 0;
  const int bits = std::max(bit_length(*column.bounds.lower), bit_length(*column.bounds.upper));
  return std::clamp(bits + 1 - short_bound_bits, 0, column.fineness);
}

void shorten_outward(SparseVector& entries, Integer& limit, std::span<const Integer> lower,
                     std::span<const Integer> upper) {
  ProductSum sum;
  for (const auto& [j, value] : entries) {
    const Integer size = std::max(-lower[j], upper[j]);
    if (bit_length(size) > short_bound_bits) return;
    sum.add(abs(value), size + 1);
  }
  const int excess = bit_length(sum.take()) - short_sum_bits;
  if (excess <= 0) return;
  for (auto& [j, value] : entries) {
    // Rounding is free at one bound, and that is the one nearer to zero.
    const bool rounds_down = -lower[j] <= upper[j];
    Integer rounded = coarse_bound(value, rounds_down ? Side::lower : Side::upper, excess);
    limit += (shifted(rounded, excess) - value) * (rounds_down ? lower[j] : upper[j]);
    value = std::move(rounded);
  }
  std::erase_if(entries, [](const Entry& entry) { return entry.value == 0; });
  limit = coarse_bound(limit, Side::upper, excess);
}

}  // namespace gnomon
