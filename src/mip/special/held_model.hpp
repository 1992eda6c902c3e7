// The linear program that is left once the integers of a plan are held.
//
// The choices of special constraints are held too, and so is the multiple in a congruence.
#pragma once

#include "gnomon/prices.hpp"
#include "mip/special/indicators.hpp"

namespace gnomon {

/// The model's own variables and rows keep their places. Throws InputError, naming the variable, if
/// the plan leaves out one that it needs, or gives an integer a value that it cannot take.
Model held_model(const Model& model, const Guesses& plan);

/// A variable that a plan holds, and of which one of the parameters moves a bound. Null if none.
const Variable* held_with_moving_bound(const Model& model,
                                       const std::vector<Parameter>& parameters);

}  // namespace gnomon
