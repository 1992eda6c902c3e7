// Taking the rounding noise out of numbers that a script computed. See docs/computed.md.
//
// A number is long if it is not whole and its decimal ends after 15 or more significant digits. A
// number is simple if it is a fraction p/q with |p|·q <= 10^9, or a decimal of at most 9
// significant digits. Snapping turns a long number into a simple one that is within a relative
// 10^-14 of it, a fraction before a decimal: 0.8333333333333334 into 5/6. It changes nothing else,
// it commutes with negation, and a second snap changes nothing.
#pragma once

#include <cstddef>
#include <string>

#include "gnomon/rational.hpp"

namespace gnomon {

Rational snapped(const Rational& value);

/// A number of a file that snapping changed.
struct Snap {
  std::size_t line = 0;
  std::size_t column = 0;
  std::string written;
  Rational value;
};

/// "12:7: 0.8333333333333334 -> 5/6".
std::string to_text(const Snap& snap);

}  // namespace gnomon
