// The three textbook methods as solvers of a model.
#include <algorithm>

#include "mip/search/solve.hpp"
#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {
namespace {

/// With the values of the variables.
std::optional<Scenario> best_by(Method method, const GeneralisedProgram& program,
                                const Options& options, Budget& budget) {
  if (method == Method::branch) return projection_tree(program, true, options, budget).best;
  if (method == Method::cuts) {
    const CutProof proof = cutting_planes(program, options, budget);
    check(proof, budget);
    return proof.best;
  }
  const Derivation derivation = derive(program, options, budget);
  std::optional<Scenario> best = best_scenario(derivation.end(), {}, budget);
  if (best) best->values = recover(derivation, *best);
  return best;
}

/// The continuous variables were projected out, and a linear program brings them back.
void add_continuous_values(const Model& model, const Scenario& best, Solution& solution,
                           Budget& budget) {
  Model rest = model;
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (model.variables[j].integer)
      rest.variables[j].lower = rest.variables[j].upper = best.values[j];
    if (!best.z) rest.variables[j].cost = 0;
  }
  const Solution completed = gnomon::solve(Encoding(rest), {}, budget);
  if (completed.status == Status::limit) throw Stopped();
  solution.values = completed.values;
}

}  // namespace

Solution solve(const Model& model, Method method, const Options& options) {
  Budget budget(options.limits);
  budget.progress().task = "eliminating";
  Solution solution;
  try {
    GeneralisedProgram program;
    std::optional<Scenario> best;
    give_up_after(most_textbook_ticks, budget, [&](Budget& share) {
      program = formulate(model, {}, options, share);
      best = best_by(method, program, options, share);
    });
    if (best) {
      solution.values.assign(best->values.begin(),
                             best->values.begin() + std::ssize(model.variables));
      if (!std::ranges::all_of(model.variables, &Variable::integer))
        add_continuous_values(model, *best, solution, budget);
      if (best->z) solution.bound = solution.objective = program.objective.at(best->values);
      check_solution(model, solution.values,
                     best->z ? *solution.objective : objective_value(model, solution.values));
      if (!best->z) solution.ray = checked_ray(Encoding(model), budget);
    }
    solution.status = !best ? Status::infeasible : (best->z ? Status::optimal : Status::unbounded);
  } catch (const Stopped&) {
    solution = {};
  }
  solution.nodes = budget.progress().nodes;
  solution.seconds = budget.seconds();
  return solution;
}

}  // namespace gnomon::textbook
