// Joins two half curves into the Curve that users see.
#pragma once

#include <array>

#include "sensitivity/curve/half.hpp"

namespace gnomon {

/// Each half counts as far as it is proven, and up to its end at most. Given the upper half's
/// family, each piece gets a solution.
Curve assemble(Sense sense, const std::array<Half, 2>& halves, const std::array<Position, 2>& ends,
               const Family* family);

}  // namespace gnomon
