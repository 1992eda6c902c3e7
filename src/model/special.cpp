#include "model/special.hpp"

#include <algorithm>

namespace gnomon {

bool is_binary(const Variable& variable) {
  return variable.integer && variable.lower && *variable.lower > -1 && variable.upper &&
         *variable.upper < 2;
}

bool applies(const Constraint& row, std::span<const Rational> values) {
  return !row.only_if || (values[row.only_if->variable] * 2 >= 1) == row.only_if->value;
}

std::vector<std::size_t> ordered_members(const SpecialSet& set) {
  std::vector<Term> members = set.members;
  std::ranges::stable_sort(members, {}, &Term::coefficient);
  std::vector<std::size_t> variables(members.size());
  std::ranges::transform(members, variables.begin(), &Term::variable);
  return variables;
}

std::size_t heaviest_run(std::span<const Rational> sizes, int length) {
  const auto sum_from = [&](std::size_t k) { return sizes[k] + (length == 2 ? sizes[k + 1] : 0); };
  std::size_t best = 0;
  for (std::size_t k = 1; k + length <= sizes.size(); ++k) {
    if (sum_from(k) > sum_from(best)) best = k;
  }
  return best;
}

void stretch_to_zero(Variable& variable) {
  variable.semicontinuous = false;
  if (variable.lower && variable.upper && *variable.lower > *variable.upper)
    variable.lower = variable.upper = 0;
  if (variable.lower && *variable.lower > 0) variable.lower = 0;
  if (variable.upper && *variable.upper < 0) variable.upper = 0;
}

}  // namespace gnomon
