// How far a cut must give way when a row that it was derived from is broken.
//
// A rounding turns each weight w into g(w). If a point exceeds a row's side by e, the distance from
// that side is d' - e with d' >= 0. Rounding both terms leaves the same cut, with a limit that is
// higher by -(g(w) + g(-w)) · e. So a cut found for today's right-hand sides serves for any others.
#pragma once

#include <vector>

#include "mip/lp/packed_matrix.hpp"
#include "model/interval.hpp"

namespace gnomon {

/// By side_index(), in any order: the limit rises by at most this rate times the excess over that
/// side. Rates are positive, and rounded up.
using RhsRates = std::vector<Nonzero<double>>;

inline int side_index(int row, Side side) {
  return 2 * row + (side == Side::upper ? 1 : 0);
}

/// Restates rates in the sides of the first `model_rows` rows, in order. The later rows are cuts
/// with these RhsRates.
RhsRates in_model_rows(const RhsRates& rhs_rates, int model_rows,
                       const std::vector<RhsRates>& of_cuts);

}  // namespace gnomon
