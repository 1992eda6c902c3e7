#include "sensitivity/costs/exact_candidate.hpp"

#include "mip/lp/exact_simplex.hpp"

namespace gnomon {
namespace {

/// The sign of a form at the vertex, less a limit.
int compare_at(ExactVertex& vertex, const SparseVector& form, const Rational& limit) {
  const auto& [values, denominator] = vertex.values();
  return (dot(form, values) * limit.denominator() - limit.numerator() * denominator).sign();
}

/// Leaves only the optima: what has a reduced cost stays at its bound.
void confine_to_face(Program& program, ExactVertex& optimum) {
  const int n = count(program.columns);
  const std::vector<Integer>& reduced = optimum.reduced().numerators;
  for (int v = 0; v < count(reduced); ++v) {
    if (reduced[v] == 0) continue;
    Interval& bounds = v < n ? program.columns[v].bounds : program.rows[v - n].sides;
    bounds = Interval::point(Integer(*bounds[reduced[v] > 0 ? Side::lower : Side::upper]));
  }
}

}  // namespace

Improvement move_to_better_candidate(const RatioProblem& problem, Program& program,
                                     ExactVertex& vertex, Budget& budget) {
  const SparseVector& direction = problem.delta.direction;
  const Line& current = problem.current.cost;
  const std::optional<Corner>& corner = problem.corner();
  const auto minimise = [&](const SparseVector& costs) {
    program.set_costs(costs);
    vertex.reprice();
    return move_to_optimum(program, vertex, budget);
  };
  const SparseVector costs = corner ? problem.delta.costs_at(corner->t) : program.costs();
  if (const LpStatus status = minimise(costs); status != LpStatus::optimal)
    return status == LpStatus::infeasible ? Improvement::none : Improvement::unbounded;

  int excess = corner ? compare_at(vertex, costs, current.at(corner->t) * corner->t.denominator())
                      : compare_at(vertex, direction, current.slope);
  if (excess == 0 && problem.do_ties_matter()) {
    confine_to_face(program, vertex);
    if (minimise(direction) == LpStatus::unbounded) return Improvement::unbounded;
    excess = compare_at(vertex, direction, corner->beyond->cost.slope);
  }
  return excess < 0 ? Improvement::better : Improvement::none;
}

Point point_at(ExactVertex& vertex, const Program& program, Budget& budget) {
  const auto& [values, denominator] = vertex.values();
  return in_lowest_terms({values.data(), program.columns.size()}, denominator, budget);
}

}  // namespace gnomon
