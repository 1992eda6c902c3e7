// The size that a tolerance is relative to.
#pragma once

#include "gnomon/model.hpp"

namespace gnomon {

/// The larger of the size of this side and the least size of a nonzero coefficient.
Rational scale_of_side(const Constraint& row, const Rational& side);

}  // namespace gnomon
