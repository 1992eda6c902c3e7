// The exact optimum of any program. Always ends.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/search/incumbent.hpp"

namespace gnomon {

enum class Outcome { optimal, infeasible, unbounded };

/// Solves the incumbent's program, starting from its solution if it has one. Unless the program is
/// infeasible the incumbent ends with a solution, and a best one if there is a best one.
Outcome optimize(Incumbent& incumbent, const Techniques& techniques, Budget& budget);

/// Some solution, whatever its cost.
std::optional<Point> find_solution(const Program& program, const Techniques& techniques,
                                   Budget& budget);

/// An integer direction in which the relaxation goes on for ever and the cost falls, if any.
std::optional<Point> improving_ray(const Program& program, Budget& budget);

/// The ticks that a search in lattice coordinates should get for each one of a direct search.
/// Requires a boxed program.
double lattice_share(const Program& program);

}  // namespace gnomon
