// Python's numbers as the library's, and back.
#pragma once

#include <nanobind/nanobind.h>

#include <optional>

#include "gnomon/rational.hpp"

namespace gnomon::python {

namespace nb = nanobind;

/// From anything with integer `numerator` and `denominator`, and back to an int or a Fraction.
Rational to_rational(nb::handle number);
nb::object from_rational(const Rational& value);

/// The same, or nothing for None.
std::optional<Rational> to_optional(nb::handle number);
nb::object from_optional(const std::optional<Rational>& value);

/// What a user's number means. A float, of any width, is the shortest decimal that prints it, or
/// with `snap` what that snaps to. Throws InputError unless it is finite.
Rational to_exact(nb::handle number, bool snap);

/// The same, or nothing for None and for the infinity whose sign is `outward`.
std::optional<Rational> to_bound(nb::handle number, int outward, bool snap);

}  // namespace gnomon::python
