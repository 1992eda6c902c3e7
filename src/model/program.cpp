#include "model/program.hpp"

#include <algorithm>
#include <cassert>

#include "base/number/sums.hpp"
#include "model/fractions.hpp"

namespace gnomon {

Rational Program::cost_at(const Point& point) const {
  assert(point.size() == columns.size() && scale > 0);
  FractionSum sum;
  for (int j = 0; j < count(columns); ++j) {
    if (columns[j].cost != 0) sum.add(columns[j].cost, point[j]);
  }
  return sum.value();
}

SparseVector Program::costs() const {
  SparseVector result;
  for (int j = 0; j < count(columns); ++j) {
    if (columns[j].cost != 0) result.push_back({j, columns[j].cost});
  }
  return result;
}

void Program::set_costs(const SparseVector& costs) {
  for (Column& column : columns) column.cost = 0;
  for (const auto& [j, cost] : costs) columns[j].cost = cost;
}

Program Program::minimising(const SparseVector& form) const {
  Program result{columns, rows};
  result.set_costs(form);
  return result;
}

bool Program::has_integral_cost() const {
  return std::ranges::all_of(
      columns, [](const Column& column) { return column.integer || column.cost == 0; });
}

bool Program::is_integral(const SparseVector& form) const {
  return std::ranges::all_of(form,
                             [&](const Entry& entry) { return columns[entry.index].integer; });
}

bool Program::has_integer_column() const {
  return std::ranges::any_of(columns, &Column::integer);
}

bool Program::is_boxed() const {
  return std::ranges::all_of(columns,
                             [](const Column& column) { return column.bounds.is_finite(); });
}

bool Program::is_solution(const Point& point, Budget* budget) const {
  for (int j = 0; j < count(columns); ++j) {
    if (columns[j].integer && !point[j].is_integer()) return false;
    if (!columns[j].bounds.contains(point[j])) return false;
  }
  const DenseFractions values = DenseFractions::of(point, budget);
  return std::ranges::all_of(rows, [&](const Row& row) {
    if (budget != nullptr) budget->spend(values.ticks_for(row.entries.size()));
    const Integer sum = dot(row.entries, values.numerators);
    const auto& [lower, upper] = row.sides;
    return (!lower || sum >= *lower * values.denominator) &&
           (!upper || sum <= *upper * values.denominator);
  });
}

std::int64_t Program::nonzeros() const {
  std::int64_t total = 0;
  for (const Row& row : rows) total += count(row.entries);
  return total;
}

Interval Program::range_of(const SparseVector& form) const {
  Interval range = Interval::point(0);
  for (const auto& [j, value] : form) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (!range[side]) continue;
      if (const auto& bound = columns[j].bounds[value > 0 ? side : opposite(side)]) {
        *range[side] += value * *bound;
      } else {
        range[side].reset();
      }
    }
  }
  return range;
}

std::vector<SparseVector> Program::by_column() const {
  std::vector<int> lengths(columns.size());
  for (const Row& row : rows) {
    for (const Entry& entry : row.entries) ++lengths[entry.index];
  }
  std::vector<SparseVector> result(columns.size());
  for (int j = 0; j < count(columns); ++j) result[j].reserve(lengths[j]);
  for (int i = 0; i < count(rows); ++i) {
    for (const auto& [j, value] : rows[i].entries) result[j].push_back({i, value});
  }
  return result;
}

Program Program::recession_cone() const {
  Program cone = *this;
  cone.offset = 0;
  for (Column& column : cone.columns) column.bounds = column.bounds.recession();
  for (Row& row : cone.rows) row.sides = row.sides.recession();
  return cone;
}

}  // namespace gnomon
