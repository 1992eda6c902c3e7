// The debugging mode of the search: solve once, then search again under the eye of that optimum.
#pragma once

#include "base/control/budget.hpp"
#include "model/program.hpp"

namespace gnomon {

/// Checks each cut, bound and deduction of a search against an optimal solution that a search with
/// the other simplex kernel found, and checks that presolve keeps the optimal value. Returns the
/// number of checks, and throws std::logic_error at the first that fails.
std::int64_t audit(const Program& program, Budget& budget);

}  // namespace gnomon
