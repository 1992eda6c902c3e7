#include "symbolic/region/queries.hpp"

#include <algorithm>
#include <cmath>

#include "mip/lp/dual_simplex.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/lp/scaling.hpp"
#include "mip/search/optimize.hpp"
#include "symbolic/region/small_lp.hpp"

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

bool is_all_integer(const Program& program) {
  return std::ranges::all_of(program.columns, &Column::integer);
}

/// For each row, last first, whether any point breaks it alone among those that are still there.
/// One that no point breaks is dropped. Nothing if the relaxation is empty, has real unknowns, or
/// is too much for a small program.
std::optional<std::vector<Emptiness>> try_negations(const Program& program, std::size_t kept,
                                                    bool in_integers, Budget& budget) {
  std::optional<SmallLp> lp = is_all_integer(program) ? SmallLp::of(program, budget) : std::nullopt;
  if (lp && in_integers) lp->restrict_to_lattice();
  if (!lp || lp->solve() != Emptiness::not_empty) return std::nullopt;
  std::size_t inequality = 0;
  for (const Row& row : program.rows) inequality += row.sides.upper ? 2 : 1;
  std::vector<Emptiness> verdicts(program.rows.size(), Emptiness::unknown);
  SmallLp beyond = *lp;
  for (std::size_t i = verdicts.size(); i-- > kept;) {
    const bool is_equation = program.rows[i].sides.upper.has_value();
    inequality -= is_equation ? 2 : 1;
    if (is_equation) continue;
    beyond = *lp;
    beyond.negate(inequality);
    verdicts[i] = in_integers ? beyond.solve_in_integers(program) : beyond.solve();
    if (verdicts[i] == Emptiness::empty) lp->release(inequality);
  }
  return verdicts;
}

std::optional<std::vector<bool>> find_redundant_quickly(const Program& program, std::size_t kept,
                                                        Budget& budget) {
  const std::optional<std::vector<Emptiness>> verdicts =
      try_negations(program, kept, false, budget);
  if (!verdicts) return std::nullopt;
  std::vector<bool> redundant(kept);
  for (std::size_t i = kept; i < verdicts->size(); ++i) {
    if ((*verdicts)[i] == Emptiness::unknown && !program.rows[i].sides.upper) return std::nullopt;
    redundant.push_back((*verdicts)[i] == Emptiness::empty);
  }
  return redundant;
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
  if (std::optional<SmallLp> lp = SmallLp::of(program, budget)) {
    if (const Emptiness verdict = lp->solve(); verdict != Emptiness::unknown)
      return verdict == Emptiness::empty;
  }
  DualSimplex simplex(program, slack_basis(program), budget);
  return simplex.solve() != Hint::optimal &&
         solve_exactly(program, simplex.basis(), budget).status == LpStatus::infeasible;
}

Emptiness try_quickly(const Program& program, Budget& budget) {
  std::optional<SmallLp> lp = SmallLp::of(program, budget);
  if (lp && is_all_integer(program)) lp->restrict_to_lattice();
  return lp ? lp->solve_in_integers(program) : Emptiness::unknown;
}

std::vector<Emptiness> try_breaking_each(const Region& region, std::size_t kept, Budget& budget) {
  return try_negations(region.program(), kept, true, budget)
      .value_or(std::vector(region.conditions.size(), Emptiness::unknown));
}

bool is_empty(const Region& region, Budget& budget) {
  const Program program = region.program();
  if (const Emptiness verdict = try_quickly(program, budget); verdict != Emptiness::unknown)
    return verdict == Emptiness::empty;
  return !has_easy_point(program, budget) && !find_solution(program, light_techniques(), budget);
}

// Each inequality in turn is loosened by 1 and minimised. Keeping a row is always safe, so doubles
// may decide that. Dropping one takes the exact simplex.
std::vector<bool> find_redundant(const Region& region, std::size_t kept, Budget& budget) {
  Program program = region.program();
  if (auto found = find_redundant_quickly(program, kept, budget)) return std::move(*found);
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
