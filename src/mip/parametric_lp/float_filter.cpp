#include "mip/parametric_lp/float_filter.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace gnomon {
namespace {

/// Keeps a quotient of two products of two near values within the range of doubles.
constexpr int safe_exponent = 240;

/// A sum that keeps this share of its terms has lost five of their fifteen digits at most.
constexpr double least_surviving_share = 1e-5;

constexpr double clearly_larger = 1 + 1e-6;

}  // namespace

double near_quotient(const Integer& top, const Integer& bottom) {
  if (is_word(top) && is_word(bottom)) return top.to_double() / bottom.to_double();
  if (top.sign() == 0) return 0;
  const bool is_safe = std::abs(bit_length(top) - bit_length(bottom)) <= safe_exponent;
  return is_safe ? quotient_to_double(top, bottom) : std::numeric_limits<double>::quiet_NaN();
}

std::optional<Estimate> NearSum::estimate(Care care) const {
  if (size_ == 0) return Estimate{};
  const double share = care == Care::for_comparison ? least_surviving_share : 1.0 / 16;
  if (!(std::abs(sum_) > share * size_)) return std::nullopt;
  return Estimate{sum_ > 0 ? 1 : -1, sum_};
}

void LeastRatio::add(int item, double estimate) {
  if (least_ && estimate > *least_ * clearly_larger) return;
  items_.emplace_back(item, estimate);
  if (!std::isnan(estimate)) least_ = std::min(estimate, least_.value_or(estimate));
}

std::vector<int> LeastRatio::contenders() const {
  std::vector<int> result;
  for (const auto& [item, estimate] : items_) {
    if (!(least_ && estimate > *least_ * clearly_larger)) result.push_back(item);
  }
  return result;
}

}  // namespace gnomon
