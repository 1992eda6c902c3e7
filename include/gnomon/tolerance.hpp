// Rows widened by a relative tolerance, for noise that cannot be snapped. See docs/computed.md.
//
// A tolerance T moves each side b of a row outward by T · max(|b|, a), where a is the least size
// of the row's nonzero coefficients. So scaling a row changes nothing, and a big M opens no gap.
// Bounds, integrality and congruences stay exact. The widened model is solved exactly.
#pragma once

#include "gnomon/prices.hpp"

namespace gnomon {

/// An equation becomes a range. A row over integers that would gain no point is left as it is.
/// Throws InputError unless 0 <= tolerance < 1.
Model widened(Model model, const Rational& tolerance);

/// The prices of the widened model, for parameters of the given one. An equation stays one row,
/// whose band moves with its right-hand side.
Prices prices_within(const Model& model, const Rational& tolerance, PriceOptions options = {},
                     const Limits& limits = {});

/// If the solve found a model with long numbers infeasible: the names of a few rows whose widening
/// by 10^-9 gives it a solution. Empty if there are none, or if they are not found within the
/// limits and an effort in proportion to that solve's.
std::vector<std::string> near_miss(const Model& model, const Solution& solution,
                                   const Limits& limits = {});

}  // namespace gnomon
