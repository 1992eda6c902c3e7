#include "base/control/effort.hpp"
#include "mip/cuts/separators.hpp"

namespace gnomon {
namespace {

/// Cancels the continuous column that is farthest from its bounds, if any can be.
bool aggregate(Separation& separation, RoughVector& equation, Aggregation& recipe) {
  std::optional<Nonzero<double>> multiplier;
  int column = 0;
  double widest = off_bound;
  for (const Nonzero<double>& entry : equation) {
    if (entry.index >= separation.columns() || separation.gap(entry.index) <= widest) continue;
    if (const auto row = separation.cancelling_row(equation, entry)) {
      multiplier = row;
      column = entry.index;
      widest = separation.gap(column);
    }
  }
  if (!multiplier) return false;
  recipe.steps.push_back({column, multiplier->index});
  equation = separation.rough().plus_equations(equation, {&*multiplier, 1});
  return true;
}

}  // namespace

void separate_model_rows(Separation& separation) {
  RoughVector equation;
  Aggregation recipe;
  for (int i = 0; i < separation.model_rows(); ++i) {
    if (separation.is_variable_bound(i)) continue;
    const auto entries = separation.rough().equation(i);
    equation.assign(entries.begin(), entries.end());
    recipe.multipliers.assign(1, {i, 1});
    recipe.steps.clear();
    bool found = false;
    do {
      for (const int sign : {1, -1}) found = separation.draft_from(equation, sign, recipe) || found;
    } while (!found && count(recipe.steps) < effort::most_aggregations &&
             aggregate(separation, equation, recipe));
  }
}

}  // namespace gnomon
