// Fourier–Motzkin elimination of one unknown from a region (the paper's Lemma 1).
#pragma once

#include "symbolic/region/region.hpp"

namespace gnomon {

enum class Shadow {
  real,  ///< Where some real value of the unknown fits.
  dark,  ///< Where its bounds are so far apart that an integer is sure to fit (Pugh's Omega test).
};

/// Requires that the unknown is in inequalities only, with whole coefficients for the dark shadow.
void cast_shadow(Region& region, std::size_t unknown, Shadow shadow);

struct Pairing {
  std::size_t lower_bounds = 0;
  std::size_t upper_bounds = 0;

  /// One of each pair has the coefficient 1, so both shadows are the integer projection.
  bool is_exact = true;

  /// How many more rows the shadow has.
  [[nodiscard]] long growth() const {
    return static_cast<long>(lower_bounds * upper_bounds) -
           static_cast<long>(lower_bounds + upper_bounds);
  }
};

Pairing pairing_of(const Region& region, std::size_t unknown);

}  // namespace gnomon
