// A recipe for a combination of rows. Doubles write it, and integers follow it.
//
// Each row's equation holds at every solution, so whatever the recipe says, the result holds too.
#pragma once

#include "base/control/budget.hpp"
#include "mip/cuts/knapsack.hpp"

namespace gnomon {

struct Aggregation {
  /// The multiple of a row that cancels a column.
  struct Step {
    int column = 0;
    int row = 0;
  };

  /// By row. They are multiplied by the scale, and rounded to whole numbers.
  RoughVector multipliers;
  double scale = 1;

  /// One after another.
  std::vector<Step> steps = {};

  /// All at once, at the end. No row may hold the column of another.
  std::vector<Step> variable_bounds = {};

  [[nodiscard]] SparseVector equation(const CutSpace& space, Budget& budget) const;
};

/// Takes one step. Returns the positive factor by which the equation was multiplied first.
Integer cancel(SparseVector& equation, Aggregation::Step step, const CutSpace& space);

}  // namespace gnomon
