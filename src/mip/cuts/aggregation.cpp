#include "mip/cuts/aggregation.hpp"

#include <algorithm>

namespace gnomon {
namespace {

/// Beyond this, a column is left as it is.
constexpr int longest_common_factor_bits = 256;

SparseVector with_variable_bounds(SparseVector equation, const Aggregation& aggregation,
                                  const CutSpace& space) {
  Integer common = 1;
  std::vector<std::pair<int, Rational>> ratios;
  for (const auto& [column, row] : aggregation.variable_bounds) {
    Rational ratio(-coefficient(equation, column),
                   coefficient(space.program().rows[row].entries, column));
    Integer wider = lcm(common, ratio.denominator());
    if (ratio.sign() == 0 || bit_length(wider) > longest_common_factor_bits) continue;
    common = std::move(wider);
    ratios.emplace_back(row, std::move(ratio));
  }
  if (ratios.empty()) return equation;
  SparseVector multipliers;
  for (const auto& [row, ratio] : ratios)
    multipliers.push_back({row, ratio.numerator() * exact_div(common, ratio.denominator())});
  std::ranges::sort(multipliers, {}, &Entry::index);
  return combination(common, equation, 1, space.equation(multipliers));
}

}  // namespace

Integer cancel(SparseVector& equation, Aggregation::Step step, const CutSpace& space) {
  const SparseVector other = space.equation(step.row);
  const Rational ratio(coefficient(equation, step.column), coefficient(other, step.column));
  equation = combination(ratio.denominator(), equation, -ratio.numerator(), other);
  return ratio.denominator();
}

SparseVector Aggregation::equation(const CutSpace& space, Budget& budget) const {
  SparseVector whole;
  for (const auto& [i, multiplier] : multipliers) {
    Integer value = nearest(multiplier * scale);
    if (value != 0) whole.push_back({i, std::move(value)});
  }
  SparseVector sum = space.equation(whole);
  for (const Step& step : steps) cancel(sum, step, space);
  budget.spend((100 + 20 * std::ssize(steps)) * std::ssize(sum));
  return with_variable_bounds(std::move(sum), *this, space);
}

}  // namespace gnomon
