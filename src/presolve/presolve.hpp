// Exact simplification of a program before a search.
#pragma once

#include "control/budget.hpp"
#include "presolve/reduction.hpp"

namespace gnomon {

/// Shrinks and tightens the program. Returns false if it has no solution.
[[nodiscard]] bool presolve(Reduction& reduction, Budget& budget);

}  // namespace gnomon
