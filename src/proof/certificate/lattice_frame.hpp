// The same system in the coordinates of a reduced lattice basis. See search/reformulation.hpp.
//
// The engine substitutes x = x₀ + By, which the format cannot state. Here the change is unimodular
// and loses no dimension, so each new coordinate is an integer form of the old ones, and a branch
// on it is a split like any other. An equation is a form of almost no width, and the last
// coordinates are those that the equations fix. A row with no end to its range can always be
// mended, and is left out. The search then stays in a bounded region.
#pragma once

#include "base/control/budget.hpp"
#include "proof/certificate/system.hpp"

namespace gnomon::proving {

/// Nothing if the given coordinates are as good, or if the relaxation alone reaches the goal.
std::optional<System> in_lattice_frame(const System& system, Budget& budget);

}  // namespace gnomon::proving
