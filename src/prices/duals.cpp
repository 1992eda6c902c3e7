#include "prices/duals.hpp"

#include "lp/dual_simplex.hpp"
#include "lp/exact_simplex.hpp"
#include "model/encoding.hpp"

namespace gnomon {
namespace {

Rational dual_of(const Encoding& encoding, const LpSolution& optimum, const Parameter::Move& move) {
  const Program& program = encoding.program();
  const int index = static_cast<int>(move.index);
  const bool is_row = move.datum == Datum::rhs || move.datum == Datum::range_end;
  Rational rate = is_row
                      ? optimum.reduced[count(program.columns) + index] / encoding.row_unit(index)
                      : optimum.reduced[index] / encoding.column_unit(index);
  // Of two sides, the lower one holds the cost up if the rate is positive.
  const bool has_two_sides =
      !is_row || encoding.model().constraints[index].relation == Relation::range;
  const bool is_lower = move.datum == Datum::rhs || move.datum == Datum::lower_bound;
  if (has_two_sides && (rate.sign() > 0) != is_lower) return 0;
  return encoding.objective(rate * program.scale);
}

LpSolution solve_from(const Program& program, const Basis& start, Budget& budget) {
  DualSimplex simplex(program, start, budget);
  simplex.solve();
  return solve_exactly(program, simplex.basis(), budget);
}

}  // namespace

Model relaxed_in_place(Model model) {
  for (Constraint& row : model.constraints) {
    if (row.relation == Relation::congruent) row = {row.name, {}};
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

}  // namespace gnomon
