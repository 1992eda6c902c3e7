#include "mip/lp/dual_bound.hpp"

#include <cmath>

namespace gnomon {
namespace {

/// Smaller multipliers are left out, so that no product underflows.
constexpr double least_kept_multiplier = 1e-100;

/// The roundings in a term before it is added, twice over.
constexpr double roundings_in_term = 16;

}  // namespace

DualProof DualProof::of(FloatProver& prover, std::vector<Nonzero<double>> multipliers,
                        bool is_ray) {
  std::erase_if(multipliers,
                [](const auto& y) { return !(std::abs(y.value) > least_kept_multiplier); });
  const bool holds = prover.prove(multipliers, !is_ray);
  return {is_ray, std::move(multipliers), holds ? prover.base() : -HUGE_VAL};
}

SafeLine DualProof::along(const SideRates& rates) const {
  double slope = 0;
  double size = 0;
  double roundings = roundings_in_term;
  for (const auto& [i, y] : multipliers) {
    const double term = y * rates[i][static_cast<int>(y > 0 ? Side::lower : Side::upper)];
    slope += term;
    size += std::abs(term);
    roundings += static_cast<double>(term != 0);
  }
  slope -= size * roundings * 0x1p-52;
  return std::isfinite(slope) ? SafeLine{base, slope} : SafeLine{-HUGE_VAL, 0};
}

}  // namespace gnomon
