#include "mip/presolve/propagation.hpp"

namespace gnomon {
namespace {

/// A finite bound that replaces an infinite one is of no use if it is this long.
constexpr int longest_new_bound_bits = 200;

/// A continuous bound that creeps would be tightened in every round, for nothing.
bool is_worthwhile(const Column& column, Side side, const Integer& bound) {
  if (!column.bounds.is_tightened_by(side, bound)) return false;
  if (!column.bounds.is_finite()) return bit_length(bound) <= longest_new_bound_bits;
  return column.integer || abs(bound - *column.bounds[side]) * 20 >= column.bounds.width();
}

/// Propagates sign · (row's sum) <= limit.
bool propagate_side(const SparseVector& entries, int sign, const Integer& limit,
                    std::vector<Column>& columns) {
  const auto least_side = [&](const Integer& value) {
    return value.sign() == sign ? Side::lower : Side::upper;
  };
  Integer room = limit;
  int unbounded = 0;
  for (const auto& [j, value] : entries) {
    if (const auto& bound = columns[j].bounds[least_side(value)]) {
      room -= value * *bound * sign;
    } else if (++unbounded > 1) {
      return false;
    }
  }
  bool changed = false;
  for (const auto& [j, value] : entries) {
    Column& column = columns[j];
    const Side from = least_side(value);
    const auto& start = column.bounds[from];
    if (start && unbounded > 0) continue;
    if (column.bounds.is_finite() && abs(value) * column.bounds.width() <= room) continue;
    const Integer reach = column.integer ? floor_div(room, abs(value)) : ceil_div(room, abs(value));
    const Integer bound = start.value_or(0) + (from == Side::lower ? reach : -reach);
    if (is_worthwhile(column, opposite(from), bound)) {
      column.bounds[opposite(from)] = bound;
      changed = true;
    }
  }
  return changed;
}

}  // namespace

bool propagate(const Row& row, std::vector<Column>& columns) {
  const auto& [lower, upper] = row.sides;
  const bool from_above = upper && propagate_side(row.entries, 1, *upper, columns);
  const bool from_below = lower && propagate_side(row.entries, -1, -*lower, columns);
  return from_above || from_below;
}

}  // namespace gnomon
