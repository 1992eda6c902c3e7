// The check of a certificate, for Python.
#pragma once

#include "conversions.hpp"

namespace gnomon::python {

void bind_certificates(nb::module_& module);

}  // namespace gnomon::python
