#include "search/solve.hpp"

#include <stdexcept>

#include "search/optimize.hpp"

namespace gnomon {
namespace {

Status status_of(Outcome outcome) {
  if (outcome == Outcome::optimal) return Status::optimal;
  return outcome == Outcome::infeasible ? Status::infeasible : Status::unbounded;
}

}  // namespace

std::vector<Rational> checked_ray(const Encoding& encoding, Budget& budget) {
  const Program& program = encoding.program();
  const std::optional<Point> ray = improving_ray(program, budget);
  if (!ray || !program.recession_cone().is_solution(*ray) || program.cost_at(*ray) >= 0) {
    throw std::logic_error("a model was found unbounded, and has no ray");
  }
  return encoding.decode(*ray);
}

void check_solution(const Model& model, const std::vector<Rational>& values,
                    const Rational& objective) {
  if (const auto broken = violations(model, values); !broken.empty()) {
    throw std::logic_error("a solution failed its final check: " + broken.front());
  }
  if (objective_value(model, values) != objective) {
    throw std::logic_error("a solution failed its final check: its objective differs");
  }
}

Solution solve(const Encoding& encoding, const Techniques& techniques, Budget& budget) {
  const auto objective = [&](const std::optional<Rational>& value) {
    return value ? std::optional(encoding.objective(*value)) : std::nullopt;
  };
  budget.progress().task = "solving";
  Incumbent incumbent(encoding.program(), [&](const Incumbent& latest) {
    budget.progress().objective = objective(latest.value());
    budget.progress().bound = objective(latest.bound());
  });

  Solution solution;
  try {
    const Status status = status_of(optimize(incumbent, techniques, budget));
    if (status == Status::unbounded) solution.ray = checked_ray(encoding, budget);
    solution.status = status;
  } catch (const Stopped&) {
    solution.bound = objective(incumbent.bound());
  }
  if (incumbent.value()) {
    solution.values = encoding.decode(incumbent.point());
    check_solution(encoding.model(), solution.values, *objective(incumbent.value()));
    if (solution.status != Status::unbounded) solution.objective = objective(incumbent.value());
  }
  if (solution.status == Status::optimal) solution.bound = solution.objective;
  solution.nodes = budget.progress().nodes;
  solution.seconds = budget.seconds();
  return solution;
}

Solution solve(const Model& model, const Limits& limits) {
  Budget budget(limits);
  return solve(Encoding(model), {}, budget);
}

}  // namespace gnomon
