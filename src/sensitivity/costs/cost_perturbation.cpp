#include "sensitivity/costs/cost_perturbation.hpp"

#include <cassert>

namespace gnomon {

CostPerturbation::CostPerturbation(const Encoding& encoding, const CostParameter& parameter,
                                   int sign)
    : program(encoding.program()) {
  std::vector<Term> rates = merged(parameter.rates);
  Rational common;
  for (auto& [j, rate] : rates) {
    rate = encoding.objective(rate * encoding.column_unit(static_cast<int>(j)) * sign);
    common = gcd(common, rate);
  }
  for (const auto& [j, rate] : rates)
    direction.push_back({static_cast<int>(j), (rate / common).numerator()});
  unit = program.scale * sign / (rates.empty() ? 1 : common);
  least_slope = program.range_of(direction).lower;
}

Plan CostPerturbation::plan_at(std::shared_ptr<const Point> point) const {
  Line cost{program.cost_at(*point), dot(direction, *point)};
  return {std::move(cost), std::move(point)};
}

SparseVector CostPerturbation::costs_at(const Rational& t) const {
  assert(content(direction) <= 1);
  return combination(t.denominator(), program.costs(), t.numerator(), direction);
}

}  // namespace gnomon
