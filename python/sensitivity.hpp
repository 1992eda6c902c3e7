// The costs and the diagnosis of a model, for Python.
#pragma once

#include "conversions.hpp"

namespace gnomon::python {

void bind_sensitivity(nb::module_& module);

/// From the package's Costs, without the solutions.
Prices to_costs(nb::handle costs);

}  // namespace gnomon::python
