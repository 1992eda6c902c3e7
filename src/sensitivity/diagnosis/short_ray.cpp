#include "sensitivity/diagnosis/short_ray.hpp"

#include "mip/lp/exact_simplex.hpp"
#include "model/encoding.hpp"

namespace gnomon {

std::optional<std::vector<Rational>> short_ray(const Model& model, Budget& budget) {
  // Each variable is its rise less its fall, as far as its bounds allow either for ever.
  Model rays;
  for (const Variable& variable : model.variables) {
    for (const bool is_bounded : {variable.upper.has_value(), variable.lower.has_value()})
      rays.variables.push_back(
          {"", 0, is_bounded ? std::optional<Rational>(0) : std::nullopt, false, 1});
  }
  const auto add_row = [&](const std::vector<Term>& terms, Relation relation, int rhs) {
    Constraint& row = rays.constraints.emplace_back(Constraint{"", {}, relation, rhs});
    for (const auto& [j, coefficient] : terms)
      row.terms.insert(row.terms.end(), {{2 * j, coefficient}, {2 * j + 1, -coefficient}});
  };
  for (const Constraint& row : model.constraints) {
    if (row.relation != Relation::congruent)
      add_row(row.terms, row.relation == Relation::range ? Relation::equal : row.relation, 0);
  }
  std::vector<Term> costs;
  for (std::size_t j = 0; j < model.variables.size(); ++j)
    costs.push_back({j, model.variables[j].cost});
  add_row(costs, Relation::equal, model.sense == Sense::minimize ? -1 : 1);

  const Encoding encoding(rays);
  const LpSolution shortest = solve_lp(encoding.program(), budget, Rates::unwanted);
  if (shortest.status != LpStatus::optimal) return std::nullopt;
  const std::vector<Rational> parts = encoding.decode(shortest.point);
  std::vector<Rational> ray;
  for (std::size_t j = 0; j < model.variables.size(); ++j)
    ray.push_back(parts[2 * j] - parts[2 * j + 1]);

  // A step must keep whole what is whole: the integer variables, and each congruence's multiple.
  Rational step;
  for (std::size_t j = 0; j < ray.size(); ++j) {
    if (model.variables[j].integer) step = gcd(step, ray[j]);
  }
  for (const Constraint& row : model.constraints) {
    if (row.relation == Relation::congruent) step = gcd(step, activity(row, ray) / row.modulus);
  }
  if (step.sign() == 0)
    step = abs(std::ranges::max(ray, {}, [](const Rational& r) { return abs(r); }));
  for (Rational& rate : ray) rate /= step;
  return ray;
}

}  // namespace gnomon
