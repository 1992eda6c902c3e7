#include "model/breaches.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/number/decimal.hpp"
#include "model/ends.hpp"
#include "model/special.hpp"

namespace gnomon {
namespace {

Rational distance_to_whole(const Rational& value) {
  return abs(value - nearest(value));
}

std::string demand_of(Side side, const Rational& end) {
  return (side == Side::lower ? "at least " : "at most ") + exact_text(end);
}

std::string shortfall(std::string_view kind, std::string_view name, const Rational& value,
                      std::string_view demand) {
  return fmt::format("{} '{}' is {} and must be {}", kind, name, exact_text(value), demand);
}

void add_breaches(const Variable& variable, const Rational& value, std::vector<Breach>& found) {
  const Ends bounds = bounds_of(variable);
  for (const Side side : {Side::lower, Side::upper}) {
    Rational size = bounds.excess(side, value);
    const bool is_nearly_off = variable.semicontinuous && abs(value) < size;
    if (is_nearly_off) size = abs(value);
    if (size == 0) continue;
    const std::string demand =
        (variable.semicontinuous ? "0 or " : "") + demand_of(side, *bounds[side]);
    found.push_back({shortfall("variable", variable.name, value, demand), size,
                     is_nearly_off ? 1 : std::max(Rational(1), abs(*bounds[side]))});
  }
  if (variable.integer && !value.is_integer()) {
    found.push_back(
        {shortfall("variable", variable.name, value, "an integer"), distance_to_whole(value), 1});
  }
}

void add_breaches(const Constraint& row, const Rational& sum, std::vector<Breach>& found) {
  const auto add = [&](const std::string& demand, const Rational& size, const Rational& side) {
    found.push_back(
        {shortfall("constraint", row.name, sum, demand), size, scale_of_side(row, side)});
  };
  if (row.relation == Relation::congruent) {
    const Rational size = distance_to_whole((sum - row.rhs) / row.modulus) * row.modulus;
    if (size != 0) add(exact_text(row.rhs) + " mod " + exact_text(row.modulus), size, 0);
    return;
  }
  const Ends sides = sides_of(row);
  const Side side = sides.excess(Side::lower, sum) > 0 ? Side::lower : Side::upper;
  const Rational size = sides.excess(side, sum);
  if (size == 0) return;
  add(row.relation == Relation::equal ? exact_text(row.rhs) : demand_of(side, *sides[side]), size,
      *sides[side]);
}

/// The size is that of the largest member outside the heaviest run.
void add_breaches(const Model& model, const SpecialSet& set, std::span<const Rational> values,
                  std::vector<Breach>& found) {
  const std::vector<std::size_t> members = ordered_members(set);
  std::vector<Rational> sizes(members.size());
  std::ranges::transform(members, sizes.begin(), [&](std::size_t j) { return abs(values[j]); });
  if (std::ssize(sizes) <= set.order) return;
  const std::size_t first = heaviest_run(sizes, set.order);
  const std::size_t last = first + set.order - 1;
  const bool holds_first = sizes[first] != 0;
  const bool holds_last = sizes[last] != 0;
  sizes[first] = sizes[last] = 0;
  const std::size_t stray = std::ranges::max_element(sizes) - sizes.begin();
  if (sizes[stray] == 0) return;
  const std::size_t kept = holds_first && (stray > last || !holds_last) ? first : last;
  found.push_back({fmt::format("set '{}' has both '{}' and '{}' nonzero", set.name,
                               model.variables[members[std::min(kept, stray)]].name,
                               model.variables[members[std::max(kept, stray)]].name),
                   sizes[stray], 1});
}

}  // namespace

Rational scale_of_side(const Constraint& row, const Rational& side) {
  Rational least;
  for (const Term& term : row.terms) {
    const Rational size = abs(term.coefficient);
    if (size.sign() != 0 && (least.sign() == 0 || size < least)) least = size;
  }
  return std::max(least, abs(side));
}

std::vector<Breach> breaches(const Model& model, std::span<const Rational> values) {
  std::vector<Breach> found;
  for (std::size_t j = 0; j < values.size(); ++j)
    add_breaches(model.variables[j], values[j], found);
  for (const Constraint& row : model.constraints) {
    if (applies(row, values)) add_breaches(row, activity(row, values), found);
  }
  for (const SpecialSet& set : model.special_sets) add_breaches(model, set, values, found);
  return found;
}

}  // namespace gnomon
