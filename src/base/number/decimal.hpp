// Fractions written as decimals.
#pragma once

#include <optional>
#include <string>

#include "gnomon/rational.hpp"

namespace gnomon {

/// "119.3" for 1193/10, and nothing for 1/3.
std::optional<std::string> exact_decimal(const Rational& value);

/// The exact decimal if there is one, and otherwise the fraction.
std::string exact_text(const Rational& value);

/// Exact, as a decimal unless that is long: "0.3", but "5/6" and "1/33554432".
std::string plain_text(const Rational& value);

/// Rounded to this many significant digits, with an exponent if it is very large or small.
std::string rounded_decimal(const Rational& value, int digits);

enum class Rounding { nearest, down, up };

/// The same with never more digits than that, for programs to read: "1.23e4", and not "12345".
std::string to_digits(const Rational& value, int digits, Rounding rounding = Rounding::nearest);

/// A multiple of a power of ten that is off by at most half the error. With no error, the value.
Rational short_decimal_near(const Rational& value, const Rational& error);

}  // namespace gnomon
