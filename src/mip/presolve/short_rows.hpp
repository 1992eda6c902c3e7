// Rounds long rows outward over a box, so that propagation stays within machine words.
//
// A continuous column with long bounds is counted in a coarser unit, a power of two, and its bounds
// round outward to that. A long row is divided by a power of two, and its limit pays for each
// rounding at its worst. The short row is implied by the long one, so whatever it deduces is true.
#pragma once

#include "model/program.hpp"

namespace gnomon {

/// The bits that the column's coarse unit has.
int coarseness(const Column& column);

/// A bound in a unit of 2^bits, rounded outward.
inline Integer coarse_bound(const Integer& bound, Side side, int bits) {
  if (bits == 0) return bound;
  return side == Side::lower ? shifted(bound, -bits) : -shifted(-bound, -bits);
}

/// Shortens Σ entries · x <= limit, which is in the coarse units of a box with these bounds. Leaves
/// it as it is if it is short, or if its columns are too wide for a rounding to keep much of it.
void shorten_outward(SparseVector& entries, Integer& limit, std::span<const Integer> lower,
                     std::span<const Integer> upper);

}  // namespace gnomon
