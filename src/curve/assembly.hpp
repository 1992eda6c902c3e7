// Joins two half curves into the Curve that users see.
#pragma once

#include "curve/tracer.hpp"

namespace gnomon {

/// Each half counts as far as it is proven, and up to its end at most.
Curve assemble(Sense sense, const std::array<Half, 2>& halves, const std::array<Position, 2>& ends,
               bool with_solutions);

}  // namespace gnomon
