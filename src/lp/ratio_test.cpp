#include "lp/ratio_test.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace gnomon {
namespace {

constexpr double smallest_pivot = 1e-8;
constexpr double harris_tolerance = 1e-10;
constexpr double negligible_violation = 1e-8;
constexpr int most_passes = 64;

}  // namespace

int RatioTest::entering(const Slots& slots, double needed) {
  const double sign = needed > 0 ? 1 : -1;
  const int size = static_cast<int>(slots.row.size());
  helpful_.resize(size + 1);
  int remaining = 0;
  for (int s = 0; s < size; ++s) {
    helpful_[remaining] = s;
    remaining += static_cast<int>(sign * slots.row[s] * slots.direction[s] > smallest_pivot);
  }

  if (static_cast<int>(candidates_.size()) < remaining) candidates_.resize(size);
  double reach = std::numeric_limits<double>::infinity();
  for (int k = 0; k < remaining; ++k) {
    const int s = helpful_[k];
    const double pivot = std::abs(slots.row[s]);
    const double inverse = 1 / pivot;
    const double ratio = std::max(0.0, slots.reduced[s] * slots.direction[s]) * inverse;
    candidates_[k] = {s, pivot, ratio, ratio + harris_tolerance * inverse};
    reach = std::min(reach, candidates_[k].relaxed_ratio);
  }

  flips_.clear();
  double violation = std::abs(needed);
  for (int pass = 0; remaining > 0; ++pass) {
    const std::size_t flips_before = flips_.size();
    double next_reach = std::numeric_limits<double>::infinity();
    double largest = 0;
    int best = -1;
    int kept = 0;
    for (int k = 0; k < remaining; ++k) {
      const Candidate candidate = candidates_[k];
      if (candidate.ratio > reach) {
        next_reach = std::min(next_reach, candidate.relaxed_ratio);
        candidates_[kept++] = candidate;
        continue;
      }
      flips_.push_back(candidate.slot);
      violation -= candidate.pivot * slots.range[candidate.slot];
      if (candidate.pivot > largest) {
        largest = candidate.pivot;
        best = candidate.slot;
      }
    }
    if (violation <= negligible_violation || pass == most_passes) {
      flips_.resize(flips_before);
      return best;
    }
    remaining = kept;
    reach = next_reach;
  }
  return -1;
}

}  // namespace gnomon
