#include "region/queries.hpp"

#include <cmath>

#include "lp/exact_simplex.hpp"
#include "lp/scaling.hpp"
#include "search/optimize.hpp"

namespace gnomon {
namespace {

/// Dives from a vertex of the relaxation, fixing one column after another.
bool has_easy_point(const Program& program, Budget& budget) {
  DualSimplex simplex(program, slack_basis(program), budget);
  Point point(program.columns.size());
  for (int j = 0; simplex.solve() == Hint::optimal; ++j) {
    for (int k = 0; k < count(point); ++k) {
      if (!(std::abs(simplex.value(k)) < 1e12)) return false;
      point[k] = nearest(simplex.value(k));
    }
    if (program.is_solution(point)) return true;
    while (j < count(point) && std::abs(simplex.value(j) - point[j].to_double()) < 1e-6) ++j;
    if (j >= count(point)) break;
    simplex.set_bounds(j, point[j].to_double(), point[j].to_double());
  }
  return false;
}

}  // namespace

Techniques light_techniques() {
  return {.probing = false,
          .cuts = false,
          .strong_branching = false,
          .heuristics = false,
          .restarts = false};
}

bool relaxation_is_empty(const Program& program, Budget& budget) {
  DualSimplex simplex(program, slack_basis(program), budget);
  return simplex.solve() != Hint::optimal &&
         solve_exactly(program, simplex.basis(), budget).status == LpStatus::infeasible;
}

bool is_empty(const Region& region, Budget& budget) {
  const Program program = region.program();
  return !has_easy_point(program, budget) && !find_solution(program, light_techniques(), budget);
}

// Each inequality in turn is loosened by 1 and minimised. Keeping a row is always safe, so doubles
// may decide that. Dropping one takes the exact simplex.
std::vector<bool> find_redundant(const Region& region, std::size_t kept, Budget& budget) {
  Program program = region.program();
  std::vector<bool> redundant(region.conditions.size());
  DualSimplex simplex(program, slack_basis(program), budget);
  const int n = count(program.columns);
  for (std::size_t i = redundant.size(); i-- > kept;) {
    if (region.conditions[i].kind != Kind::nonnegative) continue;
    Row& row = program.rows[i];
    const Integer side = *row.sides.lower;
    const bool is_integral = program.is_integral(row.entries);
    const int variable = n + static_cast<int>(i);
    row.sides.lower = side - 1;
    program.set_costs(row.entries);
    simplex.set_lower_bound(variable, approximate(side - 1));
    simplex.set_costs(program);
    const double enough = approximate(side) - (is_integral ? 0.999 : 0.001);
    if (simplex.solve() != Hint::optimal || simplex.value(variable) > enough) {
      const LpSolution least = solve_exactly(program, simplex.basis(), budget);
      if (least.status == LpStatus::infeasible) {
        // The region is empty, and perhaps only because of this row.
        row.sides.lower.reset();
        redundant[i] = relaxation_is_empty(program, budget);
      } else {
        redundant[i] = is_integral ? least.cost > side - 1 : least.cost >= side;
      }
    }
    // In the doubles a dropped row stays loosened, which can only lead to one more exact check.
    row.sides.lower = redundant[i] ? std::nullopt : std::optional(side);
    if (!redundant[i]) simplex.set_lower_bound(variable, approximate(side));
  }
  return redundant;
}

void remove_redundant(Region& region, std::size_t kept, Budget& budget) {
  const std::vector<bool> redundant = find_redundant(region, kept, budget);
  std::vector<Condition> needed;
  for (std::size_t i = 0; i < redundant.size(); ++i) {
    if (!redundant[i]) needed.push_back(std::move(region.conditions[i]));
  }
  region.conditions = std::move(needed);
}

}  // namespace gnomon
