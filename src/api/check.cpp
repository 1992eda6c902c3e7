#include "gnomon/check.hpp"

#include <algorithm>

#include "api/widening.hpp"
#include "base/control/effort.hpp"
#include "mip/special/indicators.hpp"
#include "mip/special/lowering.hpp"
#include "mip/special/special_solve.hpp"
#include "model/breaches.hpp"
#include "model/helper_variables.hpp"
#include "model/validation.hpp"

namespace gnomon {
namespace {

/// A guess outside the bounds leaves the variable no value.
Model with_integers_rounded(Model model, const Guesses& guesses) {
  for (std::size_t j = 0; j < guesses.size(); ++j) {
    Variable& variable = model.variables[j];
    if (!variable.integer) continue;
    const Rational whole = nearest(*guesses[j]);
    variable.lower = std::max(variable.lower.value_or(whole), whole);
    variable.upper = std::min(variable.upper.value_or(whole), whole);
  }
  return model;
}

Solution repaired(const Model& model, const std::vector<Rational>& values, Budget& budget) {
  const Model flagged = with_indicators(model);
  const Guesses own(values.begin(), values.end());
  const Model fixed = with_integers_rounded(flagged, with_flags(model, own));
  Solution repair = solve_any(lowered(fixed, given_box(fixed)), {}, budget);
  if (repair.status == Status::infeasible && flagged.variables.size() > values.size()) {
    repair = {};
    try {
      budget.attempt(effort::other_choices_ticks, [&](Budget& effort) {
        repair = solve_any(with_integers_rounded(flagged, own), {}, effort);
      });
    } catch (const Stopped&) {
      // The status says that a limit was met.
    }
  }
  keep_first(values.size(), repair);
  return repair;
}

}  // namespace

Check check(const Model& model, const Candidate& candidate, const Rational& tolerance,
            const Limits& limits) {
  validate(model);
  validate_tolerance(tolerance);
  Check result{
      objective_value(model, candidate.values), candidate.false_objective, {}, tolerance, {}, {}};
  std::vector<Breach> found = breaches(model, candidate.values);
  if (found.empty()) return result;
  std::ranges::stable_sort(found, std::greater(), &Breach::size);
  for (auto& [sentence, size, scale] : found) {
    (size > tolerance * scale ? result.violations : result.excused)
        .push_back({std::move(sentence), size});
  }
  Budget budget(limits);
  result.repair = repaired(model, candidate.values, budget);
  return result;
}

}  // namespace gnomon
