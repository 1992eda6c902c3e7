#include "model/special.hpp"

#include <algorithm>

namespace gnomon {

bool is_binary(const Variable& variable) {
  return variable.integer && variable.lower && *variable.lower > -1 && variable.upper &&
         *variable.upper < 2;
}

bool applies(const Constraint& row, std::span<const Rational> values) {
  return !row.only_if || values[row.only_if->variable] == (row.only_if->value ? 1 : 0);
}

std::vector<std::size_t> ordered_members(const SpecialSet& set) {
  std::vector<Term> members = set.members;
  std::ranges::stable_sort(members, {}, &Term::coefficient);
  std::vector<std::size_t> variables(members.size());
  std::ranges::transform(members, variables.begin(), &Term::variable);
  return variables;
}

std::optional<std::pair<std::size_t, std::size_t>> clash_in(const SpecialSet& set,
                                                            std::span<const Rational> values) {
  const std::vector<std::size_t> members = ordered_members(set);
  const auto is_nonzero = [&](std::size_t j) { return values[j] != 0; };
  const auto first = std::find_if(members.begin(), members.end(), is_nonzero);
  const auto last = std::find_if(members.rbegin(), members.rend(), is_nonzero);
  if (last.base() - first <= set.order) return std::nullopt;
  return std::pair(*first, *last);
}

void stretch_to_zero(Variable& variable) {
  variable.semicontinuous = false;
  if (variable.lower && variable.upper && *variable.lower > *variable.upper)
    variable.lower = variable.upper = 0;
  if (variable.lower && *variable.lower > 0) variable.lower = 0;
  if (variable.upper && *variable.upper < 0) variable.upper = 0;
}

}  // namespace gnomon
