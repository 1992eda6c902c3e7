// The ranges and the curves of a model's costs.
#pragma once

#include "base/control/budget.hpp"
#include "base/control/techniques.hpp"
#include "gnomon/prices.hpp"

namespace gnomon {

/// A price of which nothing is proven yet. Throws InputError if the parameter is malformed.
CostPrice blank_cost(const Model& model, const CostParameter& parameter);

/// Fills in the blank costs of a result, and its solution too if the rows were skipped. The model
/// is plain. Leaves what is proven, and does not throw, when the budget runs out.
void add_costs(const Model& model, const PriceOptions& options, const Techniques& techniques,
               Budget& budget, Prices& result);

}  // namespace gnomon
