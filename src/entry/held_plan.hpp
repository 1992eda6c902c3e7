// The prices of a plan: those of the linear program that is left once its integers are held.
//
// The choices of special constraints are held too, and so is the multiple in a congruence.
#pragma once

#include "entry/table.hpp"
#include "special/indicators.hpp"

namespace gnomon {

/// The model's own variables and rows keep their places. Throws InputError, naming the variable, if
/// the plan leaves out one that it needs, or gives an integer a value that it cannot take.
Model held_model(const Model& model, const Guesses& plan);

/// A variable that a plan holds, and of which one of the parameters moves a bound. Null if none.
const Variable* held_with_moving_bound(const Model& model,
                                       const std::vector<Parameter>& parameters);

/// Throws InputError, naming the conflict, if no solution has the plan's integers.
Prices price_held_plan(const Model& model, const Guesses& plan, PriceOptions options,
                       const Techniques& techniques, Budget& budget);

}  // namespace gnomon
