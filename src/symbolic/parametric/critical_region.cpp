#include "symbolic/parametric/critical_region.hpp"

#include <algorithm>
#include <stdexcept>

#include "mip/lp/exact_simplex.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon {
namespace {

/// The program in its other columns, with every bound times the scale. The given columns are left
/// empty, so that no basis holds one.
Program with_columns_given(Program program, const std::vector<bool>& is_given, const Point& point,
                           const Integer& scale) {
  for (std::size_t j = 0; j < is_given.size(); ++j) {
    Column& column = program.columns[j];
    column.bounds = is_given[j] ? Interval::point(0) : column.bounds.times(scale);
    column.integer = false;
  }
  for (Row& row : program.rows) {
    Integer given;
    std::erase_if(row.entries, [&](const Entry& entry) {
      if (is_given[entry.index]) given += entry.value * (point[entry.index] * scale).numerator();
      return static_cast<bool>(is_given[entry.index]);
    });
    row.sides = row.sides.times(scale).plus(-given);
  }
  return program;
}

/// How the columns of the basis move for one unit of the parameter.
Point rates_for(int parameter, const Program& whole, Program rest, const Basis& basis,
                Budget& budget) {
  const std::size_t n = rest.columns.size();
  for (std::size_t j = 0; j < n; ++j) {
    rest.columns[j].cost = 0;
    rest.columns[j].bounds = basis[j] == Place::basic ? Interval() : Interval::point(0);
  }
  for (std::size_t i = 0; i < rest.rows.size(); ++i) {
    const SparseVector& entries = whole.rows[i].entries;
    const auto own = std::ranges::find(entries, parameter, &Entry::index);
    rest.rows[i].sides = basis[n + i] == Place::basic
                             ? Interval()
                             : Interval::point(own == entries.end() ? 0 : -own->value);
  }
  Point rates = solve_exactly(rest, basis, budget, Rates::unwanted).point;
  rates.at(parameter) = 1;
  return rates;
}

void add_limits(Region& region, const Affine& form, const Interval& limits) {
  if (limits.lower) region.conditions.push_back({form - Affine(*limits.lower)});
  if (limits.upper) region.conditions.push_back({Affine(*limits.upper) - form});
}

std::vector<Condition> needed_conditions(const Program& program, const std::vector<Affine>& columns,
                                         std::size_t parameters, Budget& budget) {
  Region own;
  Region region;
  for (std::size_t j = 0; j < parameters; ++j) {
    add_limits(region, columns[j], program.columns[j].bounds);
    region.add_unknown(program.columns[j].integer);
  }
  own.integer = region.integer;
  for (std::size_t j = parameters; j < columns.size(); ++j)
    add_limits(own, columns[j], program.columns[j].bounds);
  for (const auto& [entries, sides] : program.rows) {
    Affine sum;
    for (const auto& [j, value] : entries) sum.add(value, columns[j]);
    add_limits(own, sum, sides);
    budget.spend(exact_operation_ticks * std::ssize(entries));
  }
  if (!own.tidy()) throw std::logic_error("a basis is not feasible at its own point");
  const std::size_t bounds = region.conditions.size();
  std::ranges::move(own.conditions, std::back_inserter(region.conditions));
  remove_redundant(region, bounds, budget);
  return {region.conditions.begin() + static_cast<std::ptrdiff_t>(bounds), region.conditions.end()};
}

}  // namespace

Point CriticalRegion::solution_at(std::span<const Rational> parameters) const {
  Point point;
  for (const Affine& column : columns) point.push_back(column.at(parameters));
  return point;
}

std::optional<CriticalRegion> critical_region(const Program& program, std::size_t parameters,
                                              const Point& point, Budget& budget) {
  std::vector<bool> is_given;
  Integer scale = 1;
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    is_given.push_back(j < parameters || program.columns[j].integer);
    if (is_given[j]) scale = lcm(scale, point[j].denominator());
  }
  const Program rest = with_columns_given(program, is_given, point, scale);
  const LpSolution vertex = solve_lp(rest, budget, Rates::unwanted);
  if (vertex.status != LpStatus::optimal) return std::nullopt;

  CriticalRegion region;
  for (std::size_t j = 0; j < is_given.size(); ++j)
    region.columns.emplace_back(is_given[j] ? point[j] : vertex.point[j] / scale);
  for (std::size_t k = 0; k < parameters; ++k) {
    const Point rates = rates_for(static_cast<int>(k), program, rest, vertex.basis, budget);
    const Affine move = Affine::unknown(k) - Affine(point[k]);
    for (std::size_t j = 0; j < rates.size(); ++j) region.columns[j].add(rates[j], move);
  }
  for (const auto& [j, cost] : program.costs()) region.cost.add(cost, region.columns[j]);
  region.conditions = needed_conditions(program, region.columns, parameters, budget);
  return region;
}

}  // namespace gnomon
