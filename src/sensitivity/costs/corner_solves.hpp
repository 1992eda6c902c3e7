// Corners by plain solves: one at each crossing of two known lines. This is the slow method, and it
// ends on every program.
#pragma once

#include "base/control/techniques.hpp"
#include "sensitivity/costs/solution_pool.hpp"

namespace gnomon {

/// The next corner, starting from the ratio problem's candidate. Nothing if there is none.
std::optional<Corner> corner_by_solves(RatioProblem& problem, SolutionPool& pool,
                                       const Techniques& techniques, Budget& budget);

/// The least t at which no ray lowers the cost, if there is one.
std::optional<Rational> first_bounded_t(const CostPerturbation& delta, Budget& budget);

}  // namespace gnomon
