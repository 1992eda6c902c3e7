// solve() for any model: exactly, or a large linear program to so many digits.
#include "mip/search/solve.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/presolve/presolved_model.hpp"
#include "mip/special/special_solve.hpp"
#include "model/validation.hpp"
#include "sensitivity/prices/duals.hpp"

namespace gnomon {
namespace {

bool has_long_entry(const Row& row) {
  return std::ranges::any_of(row.entries, [](const Entry& entry) {
    return bit_length(entry.value) >= effort::least_bits_for_balls;
  });
}

/// Nothing if it has no optimum, or is better solved exactly.
std::optional<Solution> solve_linear_to_digits(const Model& model, int digits, Budget& budget) {
  validate(model);
  budget.progress().task = "solving";
  const PresolvedModel presolved(model, {}, {});
  const Encoding encoding(presolved.model());
  if (std::ranges::none_of(encoding.program().rows, has_long_entry)) return std::nullopt;
  const LpAnswer answer = solve_to_digits(encoding.program(), digits, Rates::unwanted, {}, budget);
  if (answer.solution.status != LpStatus::optimal) return std::nullopt;
  Solution solution = solution_of(encoding, answer, budget);
  presolved.restore(solution);
  if (!solution.digits) check_solution(model, solution.values, *solution.objective, &budget);
  return solution;
}

}  // namespace

Solution solve(const Model& model, const Limits& limits) {
  return solve(model, {}, limits);
}

Solution solve(const Model& model, const SolveOptions& options, const Limits& limits) {
  validate(options, model);
  Budget budget(limits);
  if (options.digits && model.constraints.size() >= effort::least_rows_for_balls &&
      is_linear_program(model)) {
    try {
      if (auto solution = solve_linear_to_digits(model, *options.digits, budget)) return *solution;
    } catch (const Stopped&) {
      Solution none;
      none.seconds = budget.seconds();
      return none;
    }
  }
  return budget.logged([&] { return solve_any(model, options, budget); });
}

}  // namespace gnomon
