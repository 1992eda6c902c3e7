// The steps of a diagnosis, in order. Each only adds proven findings.
#include "gnomon/diagnose.hpp"

#include <set>

#include "gnomon/error.hpp"
#include "mip/special/special_solve.hpp"
#include "model/validation.hpp"
#include "sensitivity/diagnosis/conflict.hpp"
#include "sensitivity/diagnosis/repair.hpp"
#include "sensitivity/diagnosis/short_ray.hpp"

namespace gnomon {
namespace {

std::vector<Parameter> movable_sides(const Model& model, const DiagnoseOptions& options) {
  if (options.movable.empty() && !model.constraints.empty())
    return Parameter::matching(model, std::vector<std::string>{"*"});
  std::vector<Parameter> sides;
  std::set<std::pair<std::size_t, Datum>> seen;
  for (const Parameter& side : options.movable) {
    if (side.is_direction || side.moves.size() != 1 || side.moves[0].datum >= Datum::lower_bound)
      throw InputError("a repair moves the sides of rows, and '" + side.name + "' is not one");
    if (seen.emplace(side.moves[0].index, side.moves[0].datum).second)
      sides.push_back(Parameter::of(model, side.moves[0].datum, side.moves[0].index));
  }
  return sides;
}

Model without_costs(Model model) {
  for (Variable& variable : model.variables) variable.cost = 0;
  return model;
}

/// Whether a model with a solution has an optimum.
void find_ray(const Model& model, Solution& solution, Budget& budget) {
  const bool is_plain = !has_special_constraints(model);
  const auto ray = short_ray(is_plain ? model : relaxed(model), budget);
  if (ray && !is_plain) {
    solution = solve_any(model, {}, budget);
    solution.objective = solution.bound = std::nullopt;
    return;
  }
  solution.status = ray ? Status::unbounded : Status::optimal;
  if (ray) solution.ray = *ray;
}

void fill_in(const Model& model, const std::vector<Parameter>& sides, Diagnosis& diagnosis,
             Budget& budget) {
  const Model costless = without_costs(model);
  Solution any = solve_any(costless, {}, budget);
  diagnosis.solution.values = std::move(any.values);
  if (any.status == Status::optimal) find_ray(model, diagnosis.solution, budget);
  if (any.status != Status::infeasible) {
    diagnosis.status = diagnosis.solution.status;
    return;
  }
  diagnosis.solution.status = Status::infeasible;
  find_conflict(costless, diagnosis, budget);
  diagnosis.repair = least_repair(model, sides, budget);
  const auto& [is_proven, repair] = diagnosis.repair;
  if (is_proven && (!repair || repair->solution.status != Status::limit))
    diagnosis.status = Status::infeasible;
}

}  // namespace

Diagnosis diagnose(const Model& model, const DiagnoseOptions& options, const Limits& limits) {
  validate(model);
  const std::vector<Parameter> sides = movable_sides(model, options);
  Budget budget(limits);
  Diagnosis diagnosis;
  try {
    fill_in(model, sides, diagnosis, budget);
  } catch (const Stopped&) {
    diagnosis.status = Status::limit;
  }
  diagnosis.seconds = budget.seconds();
  return diagnosis;
}

}  // namespace gnomon
