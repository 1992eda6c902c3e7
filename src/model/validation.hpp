// The check that every public entry point makes on a model built by its caller.
#pragma once

#include "gnomon/model.hpp"

namespace gnomon {

/// Throws InputError if a term names a variable that is not there, a modulus is not positive, an
/// indicator is not binary or is on a congruence, or a set has a repeated member or no valid order.
void validate(const Model& model);

/// Throws InputError, naming one, if the model has special constraints.
void require_plain(const Model& model);

}  // namespace gnomon
