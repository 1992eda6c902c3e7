#include "mip/verified/solve_to_digits.hpp"

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

bool has_empty_bounds(const Program& program) {
  return std::ranges::any_of(program.columns, &Interval::is_empty, &Column::bounds) ||
         std::ranges::any_of(program.rows, &Interval::is_empty, &Row::sides);
}

}  // namespace

LpAnswer solve_to_digits(const Program& program, std::optional<int> digits, Rates rates,
                         const Techniques& techniques, Budget& budget) {
  if (!digits || has_empty_bounds(program)) return {solve_lp(program, budget, rates)};
  BasisFinder finder(program, slack_basis(program), budget);
  const Proposal proposal = finder.solve();
  LpAnswer answer;
  const auto confirm = [&](Budget& effort) {
    answer.solution = confirm_exactly(program, proposal, effort, rates);
  };
  if (proposal.suspect < 0) {
    const Ticks most = techniques.exact_ticks_per_nonzero *
                       (program.nonzeros() + effort::spare_nonzeros_before_balls);
    if (most > 0 && budget.attempt(most, confirm)) return answer;
    answer.verified = VerifiedOptimum::prove(program, *digits, proposal.basis, &finder, budget);
  }
  if (!answer.verified) {
    confirm(budget);
    return answer;
  }
  answer.solution = {.status = LpStatus::optimal,
                     .point = answer.verified->point(),
                     .cost = answer.verified->cost(),
                     .basis = answer.verified->vertex().basis()};
  return answer;
}

}  // namespace gnomon
