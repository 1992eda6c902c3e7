// What the users of a tolerance share.
#pragma once

#include "gnomon/rational.hpp"

namespace gnomon {

/// Throws InputError unless 0 <= tolerance < 1.
void validate_tolerance(const Rational& tolerance);

}  // namespace gnomon
