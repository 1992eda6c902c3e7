// Random special constraints, and their oracle: one plain model for each way to make the choices.
#pragma once

#include "gnomon/solve.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {

/// Adds some indicators, with up to two new binary variables, and some semi-continuity and sets.
Model with_random_choices(Model model, Random& random);

/// Plain models whose solutions together are those of the given one.
std::vector<Model> cases_of(const Model& model);

/// The status and the objective of the best of those cases.
Solution best_of_cases(const Model& model);

}  // namespace gnomon::test
