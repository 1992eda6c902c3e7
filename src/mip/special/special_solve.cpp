#include "mip/special/special_solve.hpp"

#include <stdexcept>

#include "mip/search/optimize.hpp"
#include "mip/search/solve.hpp"
#include "mip/search/start.hpp"
#include "mip/special/disjunction_tree.hpp"
#include "mip/special/indicators.hpp"
#include "mip/special/lowering.hpp"
#include "model/helper_variables.hpp"

namespace gnomon {
namespace {

/// A box that may hold a good solution. Nothing is ever concluded from what it leaves out.
Box hopeful_box(const Model& model, Box box, const Guesses& start) {
  constexpr int margin = 100;
  Rational size = 1;
  const auto cover = [&](const std::optional<Rational>& number) {
    if (number) size = std::max(size, abs(*number));
  };
  for (const Side side : {Side::lower, Side::upper}) {
    for (const Variable& variable : model.variables) cover(bounds_of(variable)[side]);
    for (const Constraint& row : model.constraints) cover(sides_of(row)[side]);
  }
  for (const std::optional<Rational>& guess : start) cover(guess);
  for (const Need& need : needs_of_indicators(model, box))
    box[need.variable][need.side] = size.ceil() * margin * Ends::outward(need.side);
  return box;
}

/// Sets `best` to a fair solution if the hopeful box holds any, even if a limit stops the search.
void find_first_solution(const Model& model, const Box& box, const SolveOptions& options,
                         Solution& best, Budget& budget) {
  const SolveOptions fair{.relative_gap = Rational(1, 5)};
  const Model plain = lowered(model, hopeful_box(model, box, options.start));
  const Encoding encoding(plain);
  Incumbent incumbent(encoding.program(), [&](const Incumbent& latest) {
    if (!latest.value()) return;
    best.values = encoding.decode(latest.point());
    best.objective = encoding.objective(*latest.value());
    budget.report(best.objective, std::nullopt);
    if (latest.bound() && gap_allows(fair, *latest.value(), *latest.bound())) throw Stopped();
  });
  try {
    offer_start(encoding, options, {}, incumbent, budget);
    if (!incumbent.value()) optimize(incumbent, {}, budget);
  } catch (const Stopped&) {
    budget.check();
  }
}

Box proven_box(const Model& model, const Box& known, Budget& budget) {
  Box box = propagated(model, known, budget);
  const std::vector<Need> needs = needs_of_indicators(model, box);
  return completed_by_lp(model, std::move(box), needs, budget);
}

Solution solve_with_indicators(const Model& model, SolveOptions options, Budget& budget) {
  Solution first;
  try {
    budget.progress().task = "solving";
    Box box = proven_box(model, {}, budget);
    if (!needs_of_indicators(model, box).empty()) {
      find_first_solution(model, box, options, first, budget);
      if (first.objective) box = proven_box(with_cutoff(model, *first.objective), box, budget);
      options.start.assign(first.values.begin(), first.values.end());
    }
    if (!needs_of_indicators(model, box).empty())
      return branch_on_indicators(model, box, std::move(first), options, budget);
    const Model plain = lowered(model, box);
    Solution solution = solve(Encoding(plain), {}, budget, options);
    return solution.status == Status::limit && !solution.objective && first.objective ? first
                                                                                      : solution;
  } catch (const Stopped&) {
    return first;
  }
}

void check_against(const Model& model, const Solution& solution) {
  if (solution.values.empty()) return;
  std::vector<Rational> point = solution.values;
  // A set that holds at three points of a line holds all along it.
  for (int steps = solution.ray.empty() ? 0 : 2; steps >= 0; --steps) {
    if (const std::vector<std::string> broken = violations(model, point); !broken.empty())
      throw std::logic_error("a solution failed its final check: " + broken.front());
    for (std::size_t j = 0; j < solution.ray.size(); ++j) point[j] += solution.ray[j];
  }
}

}  // namespace

Solution solve_any(const Model& model, const SolveOptions& options, Budget& budget) {
  if (!has_special_constraints(model)) return solve(Encoding(model), {}, budget, options);
  const Model flagged = with_indicators(model);
  SolveOptions extended = options;
  if (!options.start.empty()) extended.start = with_flags(model, options.start);
  Solution solution = solve_with_indicators(flagged, std::move(extended), budget);
  keep_first(model.variables.size(), solution);
  check_against(model, solution);
  budget.report(solution.objective, solution.bound);
  solution.nodes = budget.progress().nodes;
  solution.seconds = budget.seconds();
  return solution;
}

Solution solve_aside(const Model& model, const SolveOptions& options, const Budget& budget) {
  Limits quiet = budget.limits();
  quiet.on_progress = {};
  quiet.threads = 1;
  if (quiet.seconds) *quiet.seconds -= budget.seconds();
  Budget own(std::move(quiet));
  return solve_any(model, options, own);
}

}  // namespace gnomon
