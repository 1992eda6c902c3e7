// §5: congruence cuts of rank 1, and their separation.
#include <algorithm>

#include "gnomon/error.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {

// The paper's (21) is too weak where gcd(α, m) > 1, so this uses the congruence of Theorem 2.
Step rank_one_cut(const GeneralisedProgram& program, std::size_t variable, std::size_t first,
                  const Rational& first_multiplier, std::size_t second,
                  const Rational& second_multiplier) {
  if (std::max(first, second) >= program.rows.size() ||
      !program.rows[first].condition.form.uses(variable) ||
      program.rows[first].condition.kind == Kind::zero || first_multiplier <= 0 ||
      second_multiplier < 0) {
    throw InputError(
        "a cut needs an inequality that holds the variable, a second row, and no negative "
        "multiplier");
  }
  Step step{variable, program, chinese_remainder(program.congruences, variable)};
  step.after = program;
  step.strengthenings.push_back(strengthen(step, first));
  step.cuts.push_back(combine(step, first, first_multiplier, second, second_multiplier));
  step.after.rows.push_back(step.cuts.back().result);
  step.after.congruences.push_back(step.strengthenings.back().congruence);
  tidy_congruences(step.after.congruences);
  return step;
}

std::vector<Separation> separate(const GeneralisedProgram& program, std::span<const Rational> point,
                                 Budget& budget) {
  if (point.size() != program.unknowns.size())
    throw InputError("the point needs one value for each unknown");
  std::vector<Separation> found;
  for (const std::size_t j : variables_in_order(program, {})) {
    for (std::size_t i = 0; i < program.rows.size(); ++i) {
      for (std::size_t k = 0;
           k < program.rows.size() && program.rows[i].condition.kind != Kind::zero; ++k) {
        const Rational a = program.rows[i].condition.form.coefficient(j);
        const Rational b = program.rows[k].condition.form.coefficient(j);
        if (a * b >= 0) continue;
        // A step holds two copies of the program.
        budget.spend(2 * exact_operation_ticks * std::ssize(program.rows) * std::ssize(point));
        Step step = rank_one_cut(program, j, i, abs(b), k, abs(a));
        const Strengthening& strengthening = step.strengthenings.front();
        // The cut tightens as u grows, so the least u that violates it is one division away.
        const Affine cut = step.cuts.front().result.condition.form;
        const bool is_fixed = strengthening.slack.size() == 0;
        const Rational room = cut.without(point.size()).at(point);
        const Integer u =
            is_fixed ? strengthening.slack.constant.numerator()
                     : std::max(Integer(0), (room / -cut.coefficient(point.size())).floor() + 1);
        if (is_fixed ? room < 0 : u < strengthening.size) found.push_back({std::move(step), u});
      }
    }
  }
  return found;
}

std::vector<Separation> separate(const GeneralisedProgram& program,
                                 std::span<const Rational> point) {
  Budget unlimited;
  return separate(program, point, unlimited);
}

std::optional<Point> relaxed_optimum(const GeneralisedProgram& program, Budget& budget) {
  Region reals = inequalities_of(program);
  reals.integer.assign(reals.integer.size(), false);
  LpSolution vertex = solve_lp(reals.program().minimising({{static_cast<int>(program.z), 1}}),
                               budget, Rates::unwanted);
  if (vertex.status != LpStatus::optimal) return std::nullopt;
  return std::move(vertex.point);
}

}  // namespace gnomon::textbook
