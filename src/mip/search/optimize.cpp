#include "mip/search/optimize.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/presolve.hpp"
#include "mip/search/direct_search.hpp"
#include "mip/search/lattice_search.hpp"

namespace gnomon {
namespace {

constexpr int large_coefficient = 10;

/// The rows that can make the relaxation thin in a slanted direction: those with two sides or wide
/// integer columns, and with coefficients of at least this size.
int slanted_rows(const Program& program, int large) {
  return static_cast<int>(std::ranges::count_if(program.rows, [&](const Row& row) {
    const auto is_slanted = [&](const Entry& entry) {
      const Column& column = program.columns[entry.index];
      return column.integer && abs(entry.value) >= large &&
             (row.sides.is_finite() || column.bounds.width() > large);
    };
    return 2 * std::ranges::count_if(row.entries, is_slanted) > std::ssize(row.entries);
  }));
}

/// Searches a boxed program in both sets of coordinates by turns, until either has a proof. They
/// share the incumbent, and so each gains from what the other finds.
void race(const Reduction& reduction, const Techniques& techniques, Incumbent& incumbent,
          Budget& budget) {
  const Program& program = reduction.program;
  assert(program.is_boxed() && (techniques.given_coordinates || techniques.lattice_coordinates));
  std::optional<DirectSearch> direct;
  std::optional<LatticeSearch> lattice;
  if (techniques.given_coordinates) direct.emplace(reduction, techniques, incumbent, budget);
  if (!direct || (techniques.lattice_coordinates && LatticeSearch::can_take(program))) {
    lattice.emplace(reduction, techniques, incumbent, budget);
  }
  const double share = lattice_share(program);
  const bool is_favourite = share > 1;

  // Unless it is the favourite, the lattice search starts in debt, so easy programs never pay for
  // it.
  const Ticks setup = LatticeSearch::setup_ticks(program);
  Ticks credit = is_favourite ? setup : -setup;
  for (Ticks turn = effort::first_turn_ticks;;
       turn = std::min(2 * turn, effort::longest_turn_ticks)) {
    if (lattice && !lattice->is_useless() && (credit > 0 || !direct)) {
      const Ticks start = budget.spent();
      const int version = incumbent.version();
      Measurement measurement(budget, Activity::lattice_search);
      const bool has_ended = lattice->run(direct ? credit : turn);
      measurement.gain(incumbent.version() - version);
      if (has_ended) return;
      credit -= budget.spent() - start;
    }
    if (!direct) continue;
    const Ticks start = budget.spent();
    if (direct->run(is_favourite && lattice && !lattice->is_useless() ? turn / effort::race_odds
                                                                      : turn))
      return;
    credit += static_cast<Ticks>(share * static_cast<double>(budget.spent() - start));
  }
}

Outcome optimize_linear(const Reduction& reduction, Incumbent& incumbent, Budget& budget) {
  const LpSolution solution = solve_lp(reduction.program, budget, Rates::unwanted);
  if (solution.status == LpStatus::infeasible) return Outcome::infeasible;
  incumbent.offer(reduction.lift(solution.point, &budget),
                  reduction.program.value_of(solution.cost), budget);
  return solution.status == LpStatus::optimal ? Outcome::optimal : Outcome::unbounded;
}

/// For a program with rays that raise the cost. To drop the cost leaves a linear program for each
/// of them. A ceiling well above the relaxation closes them all at once, but makes a solution
/// harder to find, so it pays only where they are many.
std::optional<Point> first_solution(const Program& program, const LpSolution& relaxed,
                                    const Techniques& techniques, Budget& budget) {
  const auto open_columns = std::ranges::count_if(
      program.columns, [](const Column& column) { return !column.bounds.is_finite(); });
  if (relaxed.status == LpStatus::optimal && open_columns > effort::most_open_columns) {
    Reduction below{program};
    const Rational ceiling = program.value_of(relaxed.cost + abs(relaxed.cost) + 1);
    if (enclose(below, ceiling, budget) == Shape::boxed) {
      if (std::optional<Point> point = find_solution(below.program, techniques, budget))
        return below.lift(std::move(*point));
    }
  }
  return find_solution(program, techniques, budget);
}

}  // namespace

double lattice_share(const Program& program) {
  if (2 * slanted_rows(program, large_coefficient) > count(program.rows)) return effort::race_odds;
  if (LatticeSearch::would_branching_crawl(program)) return 1;
  return 1.0 / (slanted_rows(program, 2) == 0 ? effort::race_odds * effort::race_odds
                                              : effort::race_odds);
}

Outcome optimize(Incumbent& incumbent, const Techniques& techniques, Budget& budget) {
  Reduction reduction{incumbent.program()};
  for (int j = 0; j < count(reduction.program.columns); ++j)
    reduction.program.columns[j].source = j;
  if (techniques.presolve && !presolve(reduction, budget, techniques.presolve_rules))
    return Outcome::infeasible;
  if (!reduction.program.has_integer_column()) return optimize_linear(reduction, incumbent, budget);

  Shape shape = enclose(reduction, incumbent.value(), budget);
  if (shape == Shape::open && !incumbent.value()) {
    // Feasibility first: the value of any solution then closes every ray that raises the cost.
    const LpSolution relaxed = solve_lp(reduction.program, budget, Rates::unwanted);
    if (relaxed.status == LpStatus::optimal && reduction.program.is_solution(relaxed.point)) {
      incumbent.offer(reduction.lift(relaxed.point));
      return Outcome::optimal;
    }
    std::optional<Point> point = first_solution(reduction.program, relaxed, techniques, budget);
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
