#include "symbolic/parametric/solved_curve.hpp"

#include <stdexcept>

#include "mip/search/solve.hpp"
#include "sensitivity/curve/tracer.hpp"

namespace gnomon {
namespace {

Solution solve_or_stop(const Encoding& encoding, Budget& budget) {
  Solution solution = solve(encoding, {}, budget);
  if (solution.status == Status::limit) throw Stopped();
  return solution;
}

/// The rays that advance by a whole number of periods at the tail's price. That number is the last
/// variable, and the objective.
Model rays_of_tail(const Model& model, const Parameter& parameter, const Tail& tail, int sign) {
  Model rays = with_variable_sides(model, {parameter}, {0});
  const std::size_t advance = model.variables.size();
  const std::size_t periods = advance + 1;
  Constraint price{"", {{periods, -tail.shift * sign}}, Relation::equal};
  for (std::size_t j = 0; j < advance; ++j) {
    Variable& variable = rays.variables[j];
    price.terms.push_back({j, std::exchange(variable.cost, 0)});
    if (variable.lower) variable.lower = 0;
    if (variable.upper) variable.upper = 0;
  }
  for (Constraint& row : rays.constraints) row.rhs = row.range_end = 0;
  rays.constraints.push_back(std::move(price));
  rays.constraints.push_back({"", {{advance, 1}, {periods, -tail.period * sign}}, Relation::equal});
  rays.variables.push_back({"", 1, std::nullopt, true, 1});
  rays.sense = Sense::minimize;
  return rays;
}

}  // namespace

Model with_quotients(Model model) {
  for (Constraint& row : model.constraints) {
    if (row.relation != Relation::congruent) continue;
    row.relation = Relation::equal;
    row.terms.push_back({model.variables.size(), -std::exchange(row.modulus, 0)});
    model.variables.push_back({"", std::nullopt, std::nullopt, true});
  }
  return model;
}

SolvedCurve trace_with_solutions(const Model& model, const Parameter& parameter,
                                 const std::optional<Rational>& from,
                                 const std::optional<Rational>& to, std::size_t most_stretches,
                                 Budget& budget) {
  const Encoding encoding(model);
  PriceOptions options;
  options.solutions = true;
  options.from = from;
  options.to = to;
  options.most_pieces = most_stretches;
  Tracer tracer(encoding, parameter, solve_or_stop(encoding, budget), options, {}, {}, budget);
  bool is_complete = true;
  try {
    tracer.trace_whole_curve();
  } catch (const Stopped&) {
    is_complete = false;
  }
  Price price;
  tracer.report(price);
  return {std::move(price.curve), is_complete};
}

TailRay ray_of_tail(const Model& model, const Parameter& parameter, const Curve& curve, int sign,
                    Budget& budget) {
  const Tail& tail = sign > 0 ? curve.above : curve.below;
  const Model rays = rays_of_tail(model, parameter, tail, sign);
  Solution found;
  if (curve.step == 0) {
    Model continuous = rays;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
      Variable& variable = continuous.variables[j];
      if (variable.integer) variable.lower = variable.upper = 0;
    }
    found = solve_or_stop(Encoding(continuous), budget);
  }
  const bool is_continuous = found.status == Status::optimal;
  if (!is_continuous) found = solve_or_stop(Encoding(rays), budget);
  if (found.status != Status::optimal) throw std::logic_error("a periodic tail has no ray");
  const Integer periods = found.values.back().numerator();
  found.values.resize(model.variables.size());
  return {std::move(found.values), periods, is_continuous || tail.period * periods == curve.step};
}

}  // namespace gnomon
