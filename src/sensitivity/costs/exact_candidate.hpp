// The exact verdict of a linear program on a ratio problem.
#pragma once

#include "mip/lp/exact_vertex.hpp"
#include "sensitivity/costs/ratio_problem.hpp"

namespace gnomon {

enum class Improvement {
  none,       ///< No point of the program is a better candidate.
  better,     ///< The vertex is now one.
  unbounded,  ///< The cost falls without end.
};

/// Moves the vertex to the cheapest point at the corner, and if that only ties, to the steepest of
/// those. With no candidate yet it minimises the program's own costs, which must settle whether any
/// point has a lower slope. The program is left with other costs, and after a tie, other bounds.
Improvement move_to_better_candidate(const RatioProblem& problem, Program& program,
                                     ExactVertex& vertex, Budget& budget);

/// The columns at the vertex.
Point point_at(ExactVertex& vertex, const Program& program, Budget& budget);

}  // namespace gnomon
