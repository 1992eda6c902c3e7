#include "search/optimize.hpp"

#include <algorithm>

#include "presolve/enclosure.hpp"
#include "presolve/presolve.hpp"
#include "search/direct_search.hpp"
#include "search/lattice_search.hpp"

namespace gnomon {
namespace {

constexpr Ticks first_turn_ticks = 1'000'000;
constexpr Ticks longest_turn_ticks = 100'000'000;

/// The favourite of a race gets this many ticks for each one of the other's.
constexpr int odds = 8;

/// Lattice coordinates are the favourite where an equation has large coefficients, or where the
/// rows over general integers do: both make the relaxation thin in a slanted direction.
bool favours_lattice(const Program& program) {
  constexpr int large = 10;
  int slanted = 0;
  for (const Row& row : program.rows) {
    const auto is_slanted = [&](const Entry& entry) {
      const Column& column = program.columns[entry.index];
      return column.integer && abs(entry.value) >= large &&
             (row.sides.is_finite() || column.bounds.width() > large);
    };
    if (2 * std::ranges::count_if(row.entries, is_slanted) > std::ssize(row.entries)) ++slanted;
  }
  return 2 * slanted > count(program.rows);
}

/// Searches a boxed program in both sets of coordinates by turns, until either has a proof. They
/// share the incumbent, and so each gains from what the other finds.
void race(const Reduction& reduction, const Techniques& techniques, Incumbent& incumbent,
          Budget& budget) {
  DirectSearch direct(reduction, techniques, incumbent, budget);
  std::optional<LatticeSearch> lattice;
  if (!techniques.given_coordinates ||
      (techniques.lattice_coordinates && LatticeSearch::can_take(reduction.program))) {
    lattice.emplace(reduction, techniques, incumbent, budget);
  }
  const bool lattice_is_favourite = lattice && favours_lattice(reduction.program);
  const Ticks dimension = std::ranges::count_if(reduction.program.columns, &Column::integer);

  // The lattice search starts in debt by the cost of its algebra, so easy programs never pay it.
  Ticks lattice_credit = lattice_is_favourite ? 0 : -30 * dimension * dimension * dimension;
  for (Ticks turn = first_turn_ticks;; turn = std::min(2 * turn, longest_turn_ticks)) {
    const bool racing = lattice && !lattice->is_useless();
    const Ticks start = budget.spent();
    if (techniques.given_coordinates &&
        direct.run(racing && lattice_is_favourite ? turn / odds : turn)) {
      return;
    }
    const Ticks used = budget.spent() - start;
    lattice_credit += lattice_is_favourite ? used * odds : used / odds;
    if (!techniques.given_coordinates) lattice_credit = turn;
    if (!racing || lattice_credit <= 0) continue;
    if (lattice->run(lattice_credit)) return;
    lattice_credit -= budget.spent() - start - used;
  }
}

Outcome optimize_linear(const Reduction& reduction, Incumbent& incumbent, Budget& budget) {
  const LpSolution solution = solve_lp(reduction.program, budget);
  if (solution.status == LpStatus::infeasible) return Outcome::infeasible;
  incumbent.offer(reduction.lift(solution.point));
  return solution.status == LpStatus::optimal ? Outcome::optimal : Outcome::unbounded;
}

}  // namespace

Outcome optimize(Incumbent& incumbent, const Techniques& techniques, Budget& budget) {
  Reduction reduction{incumbent.program()};
  if (techniques.presolve && !presolve(reduction, budget)) return Outcome::infeasible;
  if (!reduction.program.has_integer_column()) return optimize_linear(reduction, incumbent, budget);

  Shape shape = enclose(reduction, incumbent.value(), budget);
  if (shape == Shape::open && !incumbent.value()) {
    // Feasibility first: the value of any solution then closes every ray that raises the cost.
    std::optional<Point> point = find_solution(reduction.program, techniques, budget);
    if (!point) return Outcome::infeasible;
    incumbent.offer(reduction.lift(std::move(*point)));
    shape = enclose(reduction, incumbent.value(), budget);
  }
  if (shape == Shape::open) return Outcome::unbounded;
  if (shape == Shape::boxed) race(reduction, techniques, incumbent, budget);
  return incumbent.value() ? Outcome::optimal : Outcome::infeasible;
}

std::optional<Point> find_solution(const Program& program, const Techniques& techniques,
                                   Budget& budget) {
  const Program costless = program.minimising({});
  Incumbent incumbent(costless);
  if (optimize(incumbent, techniques, budget) == Outcome::infeasible) return std::nullopt;
  return incumbent.point();
}

std::optional<Point> improving_ray(const Program& program, Budget& budget) {
  const LpSolution solution = solve_lp(program.recession_cone(), budget);
  if (solution.status != LpStatus::unbounded) return std::nullopt;
  const std::vector<Integer> ray = primitive(solution.ray);
  return Point(ray.begin(), ray.end());
}

}  // namespace gnomon
