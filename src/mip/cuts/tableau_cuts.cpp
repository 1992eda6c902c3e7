// A row of the tableau is a combination of rows in which one integer column alone is off its
// bounds.
#include <algorithm>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/cuts/rounding.hpp"
#include "mip/cuts/separators.hpp"

namespace gnomon {
namespace {

constexpr double largest_denominator = 1e6;
constexpr int multiplier_bits = 36;

/// A multiple this near to a whole number counts as one.
constexpr double whole_multiple = 1e-8;

/// A row with larger coefficients has a multiplier so small that it needs more bits.
constexpr double largest_short_row = 0x1p26;

/// The denominator of a simple fraction very near to the value, by continued fractions.
std::optional<double> simple_denominator(double value) {
  double previous = 0;
  double denominator = 1;
  double rest = value - std::floor(value);
  while (denominator <= largest_denominator) {
    const double multiple = value * denominator;
    if (std::abs(multiple - std::round(multiple)) < whole_multiple) return denominator;
    const double whole = std::floor(1 / rest);
    rest = 1 / rest - whole;
    previous = std::exchange(denominator, whole * denominator + previous);
  }
  return std::nullopt;
}

/// A factor that makes the multipliers whole, or else so large that rounding them loses little.
double common_denominator(const std::vector<Nonzero<double>>& multipliers) {
  double common = 1;
  for (const auto& multiplier : multipliers) {
    const auto denominator = simple_denominator(multiplier.value * common);
    if (!denominator || common * *denominator > largest_denominator) {
      return std::ldexp(1, multiplier_bits);
    }
    common *= *denominator;
  }
  return common;
}

double scale_for(const RoughVector& multipliers, const DualSimplex& simplex, int columns) {
  double longest_row = 0;
  for (const auto& multiplier : multipliers)
    longest_row = std::max(longest_row, simplex.unit(columns + multiplier.index));
  return longest_row > largest_short_row ? std::ldexp(longest_row, multiplier_bits)
                                         : common_denominator(multipliers);
}

}  // namespace

void separate_tableau_rows(Separation& separation, Relaxation& relaxation) {
  std::vector<Fractional> sources;
  relaxation.find_fractional(sources);
  std::ranges::stable_sort(sources, {},
                           [](const auto& source) { return std::abs(source.fraction - 0.5); });
  if (count(sources) > effort::most_gomory_rows) sources.resize(effort::most_gomory_rows);

  SketchSpace& rough = separation.rough();
  Aggregation recipe;
  for (const auto& source : sources) {
    relaxation.simplex().defining_row(source.column, recipe.multipliers);
    recipe.scale = scale_for(recipe.multipliers, relaxation.simplex(), separation.columns());
    const RoughVector equation = rough.plus_equations({}, recipe.multipliers);
    separation.budget().spend(30 * std::ssize(equation));
    if (const std::optional<Sketch> gomory = rounded(rough.sketch(equation, 1), 1)) {
      separation.draft(*gomory, [recipe](const CutSpace& space, Budget& budget) {
        return rounded(space.knapsack(recipe.equation(space, budget), 1), nearest(recipe.scale));
      });
    }
    if (count(equation) > 2 * separation.longest_cut()) continue;
    for (const int sign : {1, -1}) separation.draft_from(equation, sign, recipe);
  }
}

}  // namespace gnomon
