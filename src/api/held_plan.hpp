// The prices of a plan: those of the linear program that is left once its integers are held.
#pragma once

#include "api/table.hpp"
#include "mip/special/held_model.hpp"

namespace gnomon {

/// Throws InputError, naming the conflict, if no solution has the plan's integers.
Prices price_held_plan(const Model& model, const Guesses& plan, PriceOptions options,
                       const Techniques& techniques, Budget& budget);

}  // namespace gnomon
