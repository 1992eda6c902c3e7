// The check that every public entry point makes on a model built by its caller.
#pragma once

#include "gnomon/model.hpp"

namespace gnomon {

/// Throws InputError if a term names a variable that is not there, or a modulus is not positive.
void validate(const Model& model);

}  // namespace gnomon
