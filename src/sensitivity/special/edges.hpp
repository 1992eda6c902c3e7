// Mending a price whose plain model was right only up to an edge.
//
// The sign is -1 for an edge below today's value, and 1 for one above.
#pragma once

#include "gnomon/prices.hpp"

namespace gnomon {

/// Nothing is known beyond the edge, which lies more than a step and a move away from today.
void forget_beyond(Price& price, int sign, const Rational& edge);

/// The plain model has no solution beyond the edge, where in truth the optimum stays as it is over
/// the last two steps, or the last two units. The function says if there is one, or that this is
/// not known.
void continue_beyond(Price& price, int sign, const Rational& edge,
                     const std::function<std::optional<bool>()>& is_feasible_there);

}  // namespace gnomon
