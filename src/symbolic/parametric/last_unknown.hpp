// The projection along a single integer unknown, which is always one piece.
//
// Some x lies between its bounds exactly when each lower bound, rounded up, meets each upper bound.
// An auxiliary variable with one possible value does the rounding:
//
//   3·x >= p,  2·x <= q   ⟹   u in {0, 1, 2},  u = -p (mod 3),  2·(p + u)/3 <= q
#pragma once

#include "symbolic/parametric/slack_system.hpp"

namespace gnomon {

/// Requires a system of dimension 1 with no equation. Nothing if there are too many pairs of
/// bounds.
std::optional<FormulaPiece> piece_without_last_unknown(const SlackSystem& system);

}  // namespace gnomon
