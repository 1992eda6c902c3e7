// Fresh cuts for one perturbation, over one window of t.
//
// The shared tree's cuts fit today's sides, and weaken with every unit of a move. Here t becomes a
// bounded column, so any cut of the search holds over the whole window, with a limit linear in t.
#pragma once

#include "base/control/techniques.hpp"
#include "sensitivity/prices/perturbation.hpp"

namespace gnomon {

/// Adds the cuts to a boxed program as further rows, and returns how their limits move. They aim at
/// the t where the relaxation falls farthest below a line of this slope.
SideMove add_window_cuts(Program& program, const Perturbation& delta, const Span& window,
                         const Rational& slope, const Techniques& techniques, Budget& budget);

}  // namespace gnomon
