#include "mip/lp/ratio_test.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/control/effort.hpp"
#include "mip/lp/tolerances.hpp"

namespace gnomon {
namespace {

constexpr double harris_tolerance = dual_tolerance / 10;

/// A long step stops early rather than end on a pivot this much smaller than one that it passed.
constexpr double least_pivot_share = 1e-3;

}  // namespace

int RatioTest::entering(const Slots& slots, double needed) {
  const double sign = needed > 0 ? 1 : -1;
  const int size = static_cast<int>(slots.reduced.size());
  helpful_.resize(size + 1);
  int remaining = 0;
  slots.row.for_each([&, helpful = helpful_.data()](int s, double entry) {
    const double pivot = sign * entry * slots.direction[s];
    helpful[remaining] = {s, pivot};
    remaining += static_cast<int>(pivot > smallest_pivot);
  });

  if (static_cast<int>(candidates_.size()) < remaining) candidates_.resize(size);
  double reach = std::numeric_limits<double>::infinity();
  for (int k = 0; k < remaining; ++k) {
    const auto [s, pivot] = helpful_[k];
    const double inverse = 1 / pivot;
    const double ratio = std::max(0.0, slots.reduced[s] * slots.direction[s]) * inverse;
    candidates_[k] = {s, pivot, ratio, ratio + harris_tolerance * inverse};
    reach = std::min(reach, candidates_[k].relaxed_ratio);
  }

  flips_.clear();
  double violation = std::abs(needed);
  double largest_passed = 0;
  int safe = -1;
  std::size_t safe_flips = 0;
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
    if (largest >= least_pivot_share * largest_passed) {
      largest_passed = std::max(largest_passed, largest);
      safe = best;
      safe_flips = flips_before;
    }
    if (violation <= primal_tolerance || pass == effort::most_bound_flip_passes) {
      flips_.resize(safe_flips);
      return safe;
    }
    remaining = kept;
    reach = next_reach;
  }
  return -1;
}

}  // namespace gnomon
