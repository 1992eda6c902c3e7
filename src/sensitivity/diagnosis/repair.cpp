#include "sensitivity/diagnosis/repair.hpp"

#include "base/number/arithmetic.hpp"
#include "mip/special/special_solve.hpp"

namespace gnomon {
namespace {

/// A variable of the elastic model: it moves this side by `sign` for each unit.
struct Stretch {
  std::size_t side = 0;
  int sign = 1;
};

/// Its new variables come after the model's own, one for each stretch.
Model elastic_model(Model model, const std::vector<Parameter>& sides,
                    std::vector<Stretch>& stretches) {
  model.sense = Sense::minimize;
  model.objective_constant = 0;
  for (Variable& variable : model.variables) variable.cost = 0;
  // The ends of a range move apart, so each needs a row.
  std::vector<std::size_t> row_of_end(model.constraints.size());
  for (std::size_t i = 0; i < row_of_end.size(); ++i) {
    if (model.constraints[i].relation != Relation::range) continue;
    Constraint end = model.constraints[i];
    model.constraints[i].relation = Relation::at_least;
    end.relation = Relation::at_most;
    end.rhs = end.range_end;
    row_of_end[i] = model.constraints.size();
    model.constraints.push_back(std::move(end));
  }
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const auto& [datum, index, rate] = sides[k].moves.front();
    Constraint& row = model.constraints[datum == Datum::rhs ? index : row_of_end[index]];
    for (const int sign : {-1, 1}) {
      if (row.relation == (sign > 0 ? Relation::at_least : Relation::at_most)) continue;
      row.terms.push_back({model.variables.size(), -sign});
      model.variables.push_back({.name = "the move of " + sides[k].name, .cost = 1});
      stretches.push_back({k, sign});
    }
  }
  return model;
}

Model repaired(Model model, const Repair& repair) {
  for (const auto& [side, change] : repair.moves) {
    Constraint& row = model.constraints[side.moves.front().index];
    (side.moves.front().datum == Datum::rhs ? row.rhs : row.range_end) += change;
  }
  return model;
}

}  // namespace

Finding<Repair> least_repair(const Model& model, const std::vector<Parameter>& sides,
                             Budget& budget) {
  std::vector<Stretch> stretches;
  budget.progress() = {};
  const Solution least = solve_any(elastic_model(model, sides, stretches), {}, budget);
  if (!least.objective) return {least.status == Status::infeasible};

  std::vector<Rational> changes(sides.size());
  for (std::size_t k = 0; k < stretches.size(); ++k)
    changes[stretches[k].side] += least.values[model.variables.size() + k] * stretches[k].sign;
  Repair repair{{}, 0, std::max(least.bound.value_or(0), Rational())};
  for (std::size_t k = 0; k < sides.size(); ++k) {
    repair.total += abs(changes[k]);
    if (changes[k].sign() != 0) repair.moves.push_back({sides[k], changes[k]});
  }
  if (least.status == Status::limit) return {false, std::move(repair)};

  SolveOptions from_there{.start = {least.values.begin(), least.values.end()}};
  from_there.start.resize(model.variables.size());
  budget.progress() = {};
  repair.solution = solve_any(repaired(model, repair), from_there, budget);
  return {true, std::move(repair)};
}

}  // namespace gnomon
