// Python's numbers and the package's plain data, as the library's types.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "gnomon/gnomon.hpp"

namespace gnomon::python {

namespace nb = nanobind;

/// From anything with integer `numerator` and `denominator`, and back to an int or a Fraction.
Rational to_rational(nb::handle number);
nb::object from_rational(const Rational& value);

/// The same, or nothing for None.
std::optional<Rational> to_optional(nb::handle number);

Model to_model(nb::handle model);
nb::tuple from_model(const Model& model);

Parameter to_parameter(nb::handle parameter);
nb::tuple from_parameter(const Parameter& parameter);

Curve to_curve(nb::handle curve);
Prices to_prices(nb::handle prices);

/// Results go to Python as nested tuples, in the order of the fields of its classes.
nb::tuple from_solution(const Solution& solution);
nb::tuple from_prices(const Prices& prices);

}  // namespace gnomon::python
