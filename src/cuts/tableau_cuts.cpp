#include <algorithm>
#include <cmath>

#include "cuts/rounding.hpp"
#include "cuts/separators.hpp"

namespace gnomon {
namespace {

constexpr int most_rows = 100;
constexpr double largest_denominator = 1e6;
constexpr int multiplier_bits = 36;

/// A row with larger coefficients has a multiplier so small that it needs more bits.
constexpr double largest_short_row = 0x1p26;

/// The denominator of a simple fraction very near to the value, by continued fractions.
std::optional<double> simple_denominator(double value) {
  double previous = 0;
  double denominator = 1;
  double rest = value - std::floor(value);
  while (denominator <= largest_denominator) {
    const double multiple = value * denominator;
    if (std::abs(multiple - std::round(multiple)) < 1e-8) return denominator;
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

/// The rounding of the combination with these multipliers, once they are made whole.
std::optional<Knapsack> gomory_knapsack(const CutSpace& space, const RoughVector& multipliers,
                                        double longest_row, Budget& budget) {
  const double denominator = longest_row > largest_short_row
                                 ? std::ldexp(longest_row, multiplier_bits)
                                 : common_denominator(multipliers);
  SparseVector whole;
  for (const auto& [i, multiplier] : multipliers) {
    Integer value = nearest(multiplier * denominator);
    if (value != 0) whole.push_back({i, std::move(value)});
  }
  const SparseVector equation = space.equation(whole);
  budget.spend(100 * std::ssize(equation) + 5 * std::ssize(space.program().columns));
  return rounded(space.knapsack(equation, 1), nearest(denominator));
}

}  // namespace

void separate_tableau_rows(CutSpace& space, Relaxation& relaxation, Budget& budget,
                           std::vector<Draft>& drafts) {
  std::vector<Fractional> sources;
  relaxation.find_fractional(sources);
  std::ranges::stable_sort(sources, {},
                           [](const auto& source) { return std::abs(source.fraction - 0.5); });
  if (count(sources) > most_rows) sources.resize(most_rows);

  const int n = count(space.program().columns);
  std::vector<Nonzero<double>> multipliers;
  for (const auto& source : sources) {
    relaxation.simplex().defining_row(source.column, multipliers);
    const RoughVector equation = space.rough().plus_equations({}, multipliers);
    budget.spend(30 * std::ssize(equation));
    const std::optional<Sketch> sketch = rounded(space.rough().sketch(equation, 1), 1);
    std::optional<Outline> outline = sketch ? space.rough().outline(*sketch) : std::nullopt;
    if (!outline) continue;
    double longest_row = 0;
    for (const auto& multiplier : multipliers) {
      longest_row = std::max(longest_row, relaxation.simplex().unit(n + multiplier.index));
    }
    drafts.push_back({std::move(*outline), [=](const CutSpace& exact, Budget& its_budget) {
                        return gomory_knapsack(exact, multipliers, longest_row, its_budget);
                      }});
  }
}

}  // namespace gnomon
