#include "prices/duals.hpp"

#include "gnomon/duals.hpp"
#include "lp/dual_simplex.hpp"
#include "lp/exact_simplex.hpp"
#include "model/encoding.hpp"
#include "search/solve.hpp"

namespace gnomon {
namespace {

/// The change in the objective for each unit by which a variable's or a row's active bound rises.
Rational rate_of(const Encoding& encoding, const LpSolution& optimum, int variable) {
  const Program& program = encoding.program();
  const int row = variable - count(program.columns);
  const Rational& unit = row >= 0 ? encoding.row_unit(row) : encoding.column_unit(variable);
  return encoding.objective(optimum.reduced[variable] * program.scale / unit);
}

Rational dual_of(const Encoding& encoding, const LpSolution& optimum, const Parameter::Move& move) {
  const int index = static_cast<int>(move.index);
  const bool is_row = move.datum == Datum::rhs || move.datum == Datum::range_end;
  const int variable = is_row ? count(encoding.program().columns) + index : index;
  // Of two sides, the lower one holds the cost up if the rate is positive.
  const bool has_two_sides =
      !is_row || encoding.model().constraints[index].relation == Relation::range;
  const bool is_lower = move.datum == Datum::rhs || move.datum == Datum::lower_bound;
  if (has_two_sides && (optimum.reduced[variable].sign() > 0) != is_lower) return 0;
  return rate_of(encoding, optimum, variable);
}

LpSolution solve_from(const Program& program, const Basis& start, Budget& budget) {
  DualSimplex simplex(program, start, budget);
  simplex.solve();
  return solve_exactly(program, simplex.basis(), budget);
}

}  // namespace

Model relaxed_in_place(Model model) {
  for (Constraint& row : model.constraints) {
    if (row.relation == Relation::congruent || row.only_if) row = {row.name, {}};
  }
  return relaxed(std::move(model));
}

Model with_integers_fixed(const Model& model, const std::vector<Rational>& values) {
  Model fixed = relaxed_in_place(model);
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (model.variables[j].integer) fixed.variables[j].lower = fixed.variables[j].upper = values[j];
  }
  return fixed;
}

std::optional<LinearOptimum> solve_linear(const Model& linear,
                                          const std::vector<Parameter>& parameters,
                                          const Basis& start, Budget& budget) {
  const Encoding encoding(linear);
  const Program& program = encoding.program();
  LpSolution optimum =
      start.empty() ? solve_lp(program, budget) : solve_from(program, start, budget);
  if (optimum.status != LpStatus::optimal) return std::nullopt;
  LinearOptimum result{encoding.objective(program.value_of(optimum.cost)),
                       encoding.decode(optimum.point),
                       std::move(optimum.basis),
                       {}};
  for (const Parameter& parameter : parameters) {
    Rational& sum = result.duals.emplace_back();
    for (const Parameter::Move& move : parameter.moves) {
      sum += dual_of(encoding, optimum, move) * (parameter.is_direction ? move.rate : 1);
    }
  }
  return result;
}

std::optional<Duals> duals(const Model& model, const Limits& limits) try {
  if (has_special_constraints(model)) return std::nullopt;
  const Encoding encoding(model);
  const Program& program = encoding.program();
  if (program.has_integer_column()) return std::nullopt;
  Budget budget(limits);
  const LpSolution optimum = solve_lp(program, budget);
  if (optimum.status != LpStatus::optimal) return std::nullopt;

  const Rational objective = encoding.objective(program.value_of(optimum.cost));
  Duals result{{Status::optimal, objective, objective, encoding.decode(optimum.point), {}}, {}, {}};
  check_solution(model, result.solution.values, objective, &budget);
  for (int j = 0; j < count(program.columns); ++j)
    result.reduced_costs.push_back(rate_of(encoding, optimum, j));
  for (int i = 0; i < count(program.rows); ++i)
    result.rows.push_back(rate_of(encoding, optimum, count(program.columns) + i));
  result.solution.seconds = budget.seconds();
  return result;
} catch (const Stopped&) {
  return std::nullopt;
}

}  // namespace gnomon
