#include "sensitivity/prices/duals.hpp"

#include "gnomon/duals.hpp"
#include "mip/lp/dual_simplex.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/search/solve.hpp"
#include "model/encoding.hpp"

namespace gnomon {
namespace {

/// The change in the objective for each unit of a variable's or a row's reduced cost.
Rational rate_unit(const Encoding& encoding, int variable) {
  const Program& program = encoding.program();
  const int row = variable - count(program.columns);
  const Rational& unit = row >= 0 ? encoding.row_unit(row) : encoding.column_unit(variable);
  return encoding.objective(program.scale / unit);
}

Rational dual_of(const Encoding& encoding, const LpAnswer& answer, const Parameter& parameter) {
  const std::vector<Rational>& reduced = answer.solution.reduced;
  VerifiedOptimum::Weights weights;
  for (const auto& [datum, index, rate] : parameter.moves) {
    const bool is_row = datum == Datum::rhs || datum == Datum::range_end;
    const int v = static_cast<int>(index) + (is_row ? count(encoding.program().columns) : 0);
    // Of two sides, the lower one holds the cost up if the rate is positive.
    if (!is_row || encoding.model().constraints[index].relation == Relation::range) {
      const int sign = answer.verified ? answer.verified->reduced_sign(v) : reduced[v].sign();
      if ((sign > 0) != (datum == Datum::rhs || datum == Datum::lower_bound)) continue;
    }
    weights.emplace_back(v, rate_unit(encoding, v) * (parameter.is_direction ? rate : 1));
  }
  if (answer.verified) return answer.verified->sum_of_reduced_costs(weights);
  Rational sum;
  for (const auto& [v, weight] : weights) sum += weight * reduced[v];
  return sum;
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

LinearOptimum read_optimum(const Encoding& encoding, const std::vector<Parameter>& parameters,
                           const LpAnswer& answer) {
  LinearOptimum result{encoding.objective(encoding.program().value_of(answer.solution.cost)),
                       answer.solution.basis,
                       {}};
  for (const Parameter& parameter : parameters)
    result.duals.push_back(dual_of(encoding, answer, parameter));
  return result;
}

Solution solution_of(const Encoding& encoding, const LpAnswer& answer, Budget& budget) {
  const Rational objective = encoding.objective(encoding.program().value_of(answer.solution.cost));
  Solution solution{
      Status::optimal, objective, objective, encoding.decode(answer.solution.point), {}};
  if (answer.verified) {
    solution.digits = answer.verified->digits();
  } else {
    check_solution(encoding.model(), solution.values, objective, &budget);
  }
  solution.seconds = budget.seconds();
  return solution;
}

std::optional<LinearOptimum> solve_linear(const Model& linear,
                                          const std::vector<Parameter>& parameters,
                                          const Basis& start, Budget& budget) {
  const Encoding encoding(linear);
  const Program& program = encoding.program();
  const LpAnswer answer{start.empty() ? solve_lp(program, budget)
                                      : solve_from(program, start, budget)};
  if (answer.solution.status != LpStatus::optimal) return std::nullopt;
  return read_optimum(encoding, parameters, answer);
}

std::optional<Duals> duals(const Model& model, const Limits& limits) try {
  if (has_special_constraints(model)) return std::nullopt;
  const Encoding encoding(model);
  const Program& program = encoding.program();
  if (program.has_integer_column()) return std::nullopt;
  Budget budget(limits);
  const LpAnswer answer{solve_lp(program, budget)};
  if (answer.solution.status != LpStatus::optimal) return std::nullopt;

  Duals result{solution_of(encoding, answer, budget), {}, {}};
  for (int v = 0; v < count(answer.solution.reduced); ++v) {
    (v < count(program.columns) ? result.reduced_costs : result.rows)
        .push_back(answer.solution.reduced[v] * rate_unit(encoding, v));
  }
  return result;
} catch (const Stopped&) {
  return std::nullopt;
}

}  // namespace gnomon
