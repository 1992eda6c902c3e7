// The package's plain data as the library's types, and back.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "gnomon/gnomon.hpp"
#include "numbers.hpp"

namespace gnomon::python {

template <class Items, class Convert>
nb::list from_each(const Items& items, Convert convert) {
  nb::list list;
  for (const auto& item : items) list.append(convert(item));
  return list;
}

std::vector<Term> to_terms(nb::handle terms);
nb::list from_terms(const std::vector<Term>& terms);
const char* from_status(Status status);

/// From None, or a variable's index and its value.
std::optional<Indicator> to_indicator(nb::handle indicator);

/// A model is (sense, constant, variables, constraints, sets), each with its fields in order.
Model to_model(nb::handle model);
nb::tuple from_model(const Model& model);

Parameter to_parameter(nb::handle parameter);
nb::tuple from_parameter(const Parameter& parameter);

/// A search is ((relative gap, absolute gap), start, digits). The start may be empty.
SolveOptions to_solve_options(nb::handle search, std::vector<std::string>& warnings);
std::vector<std::optional<Rational>> to_guesses(nb::handle values);

Curve to_curve(nb::handle curve);
nb::tuple from_curve(const Curve& curve);

/// The status and the objective of a table, with nothing in it.
Prices to_outcome(nb::handle prices);
Prices to_prices(nb::handle prices);

/// Results go to Python as nested tuples, in the order of the fields of its classes.
nb::tuple from_solution(const Solution& solution);
nb::tuple from_prices(const Prices& prices);

}  // namespace gnomon::python
