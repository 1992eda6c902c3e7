// The duals of a linear program, as other solvers report them.
//
// They come from one optimal basis. At a degenerate optimum a dual may hold on one side only, and
// prices() gives both sides.
#pragma once

#include "gnomon/solve.hpp"

namespace gnomon {

struct Duals {
  Solution solution;

  /// By constraint: the change in the objective for each unit that its right-hand side rises. For a
  /// range it is that of the side that binds.
  std::vector<Rational> rows;

  /// By variable: its cost, less the sum of its coefficients times the duals of their rows.
  std::vector<Rational> reduced_costs;
};

/// Nothing unless the model is a linear program and its optimum is found within the limits.
std::optional<Duals> duals(const Model& model, const Limits& limits = {});

}  // namespace gnomon
