// Value functions, projections and the paper's derivation.
#pragma once

#include "conversions.hpp"

namespace gnomon::python {

void bind_closed_forms(nb::module_& module);

}  // namespace gnomon::python
