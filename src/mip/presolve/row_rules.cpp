#include <algorithm>
#include <numeric>

#include "mip/presolve/workspace.hpp"

namespace gnomon {
namespace {

/// Also makes the first coefficient positive, so that parallel rows become equal.
void divide_by_gcd(const Program& program, Row& row) {
  Integer divisor = content(row.entries);
  if (divisor > 1 && !program.is_integral(row.entries)) {
    divisor = gcd(divisor, gcd(row.sides.lower.value_or(0), row.sides.upper.value_or(0)));
  }
  if (row.entries.front().value < 0) divisor = -divisor;
  if (divisor == 1) return;
  for (Entry& entry : row.entries) entry.value = exact_div(entry.value, divisor);
  row.sides = row.sides.divided_inward(divisor);
}

/// A row with one side says that its columns must together move `excess` away from the corner that
/// violates it most. An integer column that does so in one step needs no larger coefficient.
bool tighten_coefficients(const Program& program, Row& row, const Interval& range) {
  const Side side = row.sides.upper ? Side::upper : Side::lower;
  if (row.sides.is_finite() || !range[side]) return false;
  const Integer excess = *range[side] - *row.sides[side];
  bool changed = false;
  for (auto& [j, value] : row.entries) {
    if (program.columns[j].integer && abs(value) > abs(excess)) {
      value = abs(excess) * value.sign();
      changed = true;
    }
  }
  if (changed) row.sides[side] = *program.range_of(row.entries)[side] - excess;
  return changed;
}

}  // namespace

void drop_fixed_columns(const Program& program, Row& row) {
  Integer constant;
  std::erase_if(row.entries, [&](const Entry& entry) {
    const Column& column = program.columns[entry.index];
    if (!column.bounds.is_point() || column.parameter) return false;
    constant += entry.value * *column.bounds.lower;
    return true;
  });
  if (constant != 0) row.sides = row.sides.plus(-constant);
}

void simplify_row(Workspace& work, int index) {
  Program& program = work.program;
  Row& row = program.rows[index];
  if (row.entries.empty() && row.sides.is_free()) return;
  drop_fixed_columns(program, row);
  if (!row.entries.empty()) divide_by_gcd(program, row);

  const Interval range = program.range_of(row.entries);
  Interval reachable = range;
  reachable.intersect(row.sides);
  if (reachable.is_empty()) {
    work.infeasible = true;
    return;
  }
  if (row.entries.size() == 1 && row.entries.front().value == 1) {
    program.columns[row.entries.front().index].bounds = reachable;
    work.remove_row(index);
    return;
  }
  if (reachable == range) {
    work.remove_row(index);
    return;
  }
  if (reachable.is_point()) {
    row.sides = reachable;
    return;
  }
  for (const Side side : {Side::lower, Side::upper}) {
    if (reachable[side] == range[side]) row.sides[side].reset();
  }
  if (tighten_coefficients(program, row, range)) work.changed = true;
}

void merge_parallel_rows(Workspace& work) {
  std::vector<Row>& rows = work.program.rows;
  std::vector<int> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  const auto before = [](const Entry& a, const Entry& b) {
    return a.index != b.index ? a.index < b.index : a.value < b.value;
  };
  std::ranges::stable_sort(order, [&](int a, int b) {
    return std::ranges::lexicographical_compare(rows[a].entries, rows[b].entries, before);
  });
  for (int k = count(order) - 1; k > 0; --k) {
    const Row& row = rows[order[k]];
    Row& earlier = rows[order[k - 1]];
    if (row.entries.empty() || row.entries != earlier.entries) continue;
    earlier.sides.intersect(row.sides);
    work.remove_row(order[k]);
  }
}

}  // namespace gnomon
