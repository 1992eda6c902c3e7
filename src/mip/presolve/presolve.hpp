// Exact simplification of a program before a search.
//
// A rule may fix or remove a column, but one that stays keeps its value under the lift. So what was
// known about the columns before still holds after: their origins, and the cuts.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/presolve/reduction.hpp"

namespace gnomon {

/// Shrinks and tightens the program. Returns false if it has no solution.
[[nodiscard]] bool presolve(Reduction& reduction, Budget& budget, PresolveRules rules = {});

}  // namespace gnomon
