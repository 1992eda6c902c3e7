// Corners by plain solves: one at each crossing of two known lines. This is the slow way, and it
// ends on every program.
#pragma once

#include "base/control/techniques.hpp"
#include "sensitivity/costs/solution_pool.hpp"

namespace gnomon {

/// The next corner, starting from the contest's rival. Nothing if there is none.
std::optional<Corner> corner_by_solves(Contest& contest, SolutionPool& pool,
                                       const Techniques& techniques, Budget& budget);

/// The least t at which no ray lowers the cost, if there is one.
std::optional<Rational> first_bounded_t(const CostWay& way, Budget& budget);

}  // namespace gnomon
