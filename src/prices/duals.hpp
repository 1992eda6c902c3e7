// The duals of a linear program, which people are used to and will want to compare.
#pragma once

#include "control/budget.hpp"
#include "gnomon/prices.hpp"

namespace gnomon {

/// The linear relaxation, in which each constraint keeps its index: congruences become 0 <= 0.
Model relaxed_in_place(Model model);

/// That relaxation with the integer variables fixed at these values.
Model with_integers_fixed(const Model& model, const std::vector<Rational>& values);

/// For each parameter, the rate at which an optimal basis of the linear model changes its optimum.
/// Empty unless the model has an optimum.
std::vector<Rational> duals(const Model& linear, const std::vector<Parameter>& parameters,
                            Budget& budget);

}  // namespace gnomon
