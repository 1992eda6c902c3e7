// What a table of prices is before anything is proven.
#pragma once

#include "gnomon/prices.hpp"

namespace gnomon {

/// If the options name no parameter, every side of every row. Throws InputError if the model is
/// malformed, or the options do not go together.
PriceOptions with_parameters_listed(const Model& model, PriceOptions options);

/// Throws InputError if a parameter does not fit the model.
Prices blank_table(const Model& model, const PriceOptions& options);

}  // namespace gnomon
