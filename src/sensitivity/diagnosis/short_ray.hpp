// A ray with few variables, to show why a model is unbounded.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/model.hpp"

namespace gnomon {

/// Of the rays that improve the objective by 1, the one with the least sum of sizes, scaled to the
/// least whole steps. Nothing if no ray improves it. The model has no special constraints.
std::optional<std::vector<Rational>> short_ray(const Model& model, Budget& budget);

}  // namespace gnomon
