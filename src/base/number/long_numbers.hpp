// Telling the numbers that a script printed from those that a person typed.
#pragma once

#include "gnomon/rational.hpp"

namespace gnomon {

constexpr std::size_t digits_of_a_long_number = 15;

/// Not whole, and with a decimal that ends after at least that many significant digits.
bool is_long(const Rational& value);

}  // namespace gnomon
