#include "mip/search/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "base/number/sums.hpp"
#include "gnomon/error.hpp"
#include "mip/search/optimize.hpp"
#include "mip/search/start.hpp"
#include "model/fractions.hpp"

namespace gnomon {
namespace {

Status status_of(Outcome outcome) {
  if (outcome == Outcome::optimal) return Status::optimal;
  return outcome == Outcome::infeasible ? Status::infeasible : Status::unbounded;
}

bool is_within(const Variable& variable, const Rational& value) {
  return (!variable.lower || value >= *variable.lower) &&
         (!variable.upper || value <= *variable.upper) && (!variable.integer || value.is_integer());
}

/// Over one denominator, long values need no gcds.
bool is_met(const Constraint& row, const DenseFractions& values) {
  FractionSum sum;
  for (const Term& term : row.terms) sum.add(values.numerators[term.variable], term.coefficient);
  if (row.relation == Relation::congruent) {
    return ((sum.value() / values.denominator - row.rhs) / row.modulus).is_integer();
  }
  const int excess = sum.compare(row.rhs * values.denominator);
  if (row.relation == Relation::range) {
    return excess >= 0 && sum.compare(row.range_end * values.denominator) <= 0;
  }
  return excess == 0 || row.relation == (excess < 0 ? Relation::at_most : Relation::at_least);
}

/// Whether a gap is left, and one that the user accepts.
bool is_within_gap(const Incumbent& incumbent, const SolveOptions& options) {
  const std::optional<Rational> bound = incumbent.bound();
  return incumbent.value() && bound && !incumbent.is_optimal() &&
         gap_allows(options, *incumbent.value(), *bound);
}

}  // namespace

void validate(const SolveOptions& options, const Model& model) {
  if (options.relative_gap.sign() < 0 || options.absolute_gap.sign() < 0)
    throw InputError("a gap cannot be negative");
  if (options.digits && *options.digits < 1) throw InputError("the digits must be at least 1");
  if (!options.start.empty() && options.start.size() != model.variables.size()) {
    throw InputError(fmt::format("the start has {} values, and the model has {} variables",
                                 options.start.size(), model.variables.size()));
  }
}

bool is_linear_program(const Model& model) {
  const auto is_congruence = [](const Constraint& row) {
    return row.relation == Relation::congruent;
  };
  return std::ranges::none_of(model.variables, &Variable::integer) &&
         std::ranges::none_of(model.constraints, is_congruence) && !has_special_constraints(model);
}

bool allows_gap(const SolveOptions& options) {
  return options.relative_gap.sign() > 0 || options.absolute_gap.sign() > 0;
}

bool gap_allows(const SolveOptions& options, const Rational& objective, const Rational& bound) {
  return abs(objective - bound) <=
         std::max(options.absolute_gap, options.relative_gap * abs(objective));
}

std::vector<Rational> checked_ray(const Encoding& encoding, Budget& budget) {
  const Program& program = encoding.program();
  const std::optional<Point> ray = improving_ray(program, budget);
  if (!ray || !program.recession_cone().is_solution(*ray) || program.cost_at(*ray) >= 0) {
    throw std::logic_error("a model was found unbounded, and has no ray");
  }
  return encoding.decode(*ray);
}

void check_solution(const Model& model, const std::vector<Rational>& values,
                    const Rational& objective, Budget* budget) {
  const DenseFractions fractions = DenseFractions::of(values, budget);
  const auto holds = [&](const Constraint& row) {
    if (budget != nullptr) budget->spend(4 * fractions.ticks_for(row.terms.size()));
    return is_met(row, fractions);
  };
  if (!std::ranges::equal(model.variables, values, is_within) ||
      !std::ranges::all_of(model.constraints, holds)) {
    throw std::logic_error("a solution failed its final check: " + violations(model, values).at(0));
  }
  FractionSum cost;
  for (std::size_t j = 0; j < values.size(); ++j)
    cost.add(fractions.numerators[j], model.variables[j].cost);
  if (cost.compare((objective - model.objective_constant) * fractions.denominator) != 0) {
    throw std::logic_error("a solution failed its final check: its objective differs");
  }
}

Solution solve(const Encoding& encoding, const Techniques& techniques, Budget& budget,
               const SolveOptions& options) {
  const auto objective = [&](const std::optional<Rational>& value) {
    return value ? std::optional(encoding.objective(*value)) : std::nullopt;
  };
  if (budget.progress().task.empty()) budget.progress().task = "solving";
  Incumbent incumbent(encoding.program(), [&](const Incumbent& latest) {
    budget.report(objective(latest.value()), objective(latest.bound()));
    if (is_within_gap(latest, options)) throw Stopped();
  });

  Solution solution;
  const auto take_incumbent = [&](Budget* limit) {
    if (!incumbent.value()) return;
    std::vector<Rational> values = encoding.decode(incumbent.point());
    check_solution(encoding.model(), values, *objective(incumbent.value()), limit);
    solution.values = std::move(values);
    solution.objective = objective(incumbent.value());
  };
  // Checking the vertex of a large LP can take seconds, so a limit may stop that too.
  const bool is_linear = !encoding.program().has_integer_column();
  try {
    offer_start(encoding, options, techniques, incumbent, budget);
    const Status status = status_of(optimize(incumbent, techniques, budget));
    if (is_linear) take_incumbent(&budget);
    if (status == Status::unbounded) solution.ray = checked_ray(encoding, budget);
    solution.status = status;
  } catch (const Stopped&) {
    solution.bound = objective(incumbent.bound());
    solution.is_within_gap = is_within_gap(incumbent, options);
  }
  if (!is_linear) take_incumbent(nullptr);
  if (solution.status == Status::unbounded) solution.objective.reset();
  if (solution.status == Status::optimal) solution.bound = solution.objective;
  budget.report(solution.objective, solution.bound);
  solution.nodes = budget.progress().nodes;
  solution.seconds = budget.seconds();
  return solution;
}

}  // namespace gnomon
