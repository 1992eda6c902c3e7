#include "mip/presolve/enclosure.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "base/lattice/sublattice.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/presolve/propagation.hpp"

namespace gnomon {
namespace {

constexpr int small_coefficient = 30;

/// Coordinates this far from the origin leave doubles too few digits for fractions.
constexpr int far_bits = 24;

/// Returns false if some bounds have crossed.
bool propagate_all(Program& program, Budget& budget) {
  bool changed = true;
  for (int round = 0; round < effort::boxing_rounds && changed; ++round) {
    changed = false;
    for (const Row& row : program.rows) changed = propagate(row, program.columns) || changed;
    budget.spend(20 * program.nonzeros());
  }
  return std::ranges::none_of(program.columns,
                              [](const Column& column) { return column.bounds.is_empty(); });
}

/// A form whose maximum, if it has one, gives some column a bound that it lacks. One sum serves
/// all the columns that have a bound on the other side.
SparseVector form_to_bound(const Program& program) {
  SparseVector sum;
  for (int j = 0; j < count(program.columns); ++j) {
    const Interval& bounds = program.columns[j].bounds;
    if (!bounds.is_finite() && !bounds.is_free()) sum.push_back({j, bounds.lower ? 1 : -1});
  }
  if (!sum.empty()) return sum;
  const auto free = std::ranges::find_if(
      program.columns, [](const Column& column) { return column.bounds.is_free(); });
  return {{static_cast<int>(free - program.columns.begin()), 1}};
}

void apply_maximum(Program& program, const SparseVector& form, const Rational& maximum) {
  const auto own_end = [&](const Entry& entry) {
    return program.columns[entry.index].bounds[entry.value > 0 ? Side::lower : Side::upper];
  };
  Rational room = maximum;
  for (const Entry& entry : form) room -= entry.value * own_end(entry).value_or(0);
  for (const Entry& entry : form) {
    Column& column = program.columns[entry.index];
    const Integer reach = column.integer ? room.floor() : room.ceil();
    column.bounds[entry.value > 0 ? Side::upper : Side::lower] =
        own_end(entry).value_or(0) + entry.value * reach;
  }
}

void drop_rows_that_gain_slack(Reduction& reduction, const Vector& ray) {
  Program& program = reduction.program;
  std::vector<Row> dropped;
  for (int j = 0; j < count(ray); ++j) {
    Interval& bounds = program.columns[j].bounds;
    if (ray[j] != 0 && !bounds.is_free()) dropped.push_back({{{j, 1}}, std::exchange(bounds, {})});
  }
  std::erase_if(program.rows, [&](const Row& row) {
    if (dot(row.entries, ray) == 0) return false;
    if (!row.sides.is_free()) dropped.push_back(row);
    return true;
  });
  reduction.add_step([ray = sparse(ray), dropped = std::move(dropped)](Point& point) {
    walk_until_satisfied(point, ray, dropped);
  });
}

/// Nothing changes along the line, so one point of each parallel line is enough.
void factor_out(Reduction& reduction, const Vector& line) {
  std::vector<Column>& columns = reduction.program.columns;
  const SparseVector support = sparse(line);
  Substitution substitution;
  Point integer_part;
  for (const auto& [j, value] : support) {
    if (!columns[j].integer) continue;
    substitution.columns.push_back(j);
    integer_part.emplace_back(value);
  }
  const Vector step = primitive(integer_part);
  const auto unit =
      std::ranges::find_if(step, [](const Integer& value) { return abs(value) == 1; });
  if (step.empty()) {
    columns[support.front().index].bounds = Interval::point(0);
  } else if (unit != step.end()) {
    columns[substitution.columns[unit - step.begin()]].bounds = Interval::point(0);
  } else {
    substitution.origin.resize(step.size());
    substitution.directions = complement(step);
    substitute(reduction, std::move(substitution));
  }
}

/// Free integer columns can take any basis of their lattice. One that makes their coefficients
/// small keeps doubles useful, and turns a line into a column of zeros.
void reduce_free_columns(Reduction& reduction, Budget& budget) {
  const Program& program = reduction.program;
  const std::vector<SparseVector> by_column = program.by_column();
  Substitution substitution;
  Integer largest;
  for (int j = 0; j < count(program.columns); ++j) {
    const Column& column = program.columns[j];
    if (!column.integer || !column.bounds.is_free() || column.parameter) continue;
    substitution.columns.push_back(j);
    for (const Entry& entry : by_column[j]) largest = std::max(largest, abs(entry.value));
  }
  const int size = count(substitution.columns);
  const int m = count(program.rows);
  if (size < 2 || size > effort::most_reduced_columns || m > effort::most_reduced_rows ||
      largest <= small_coefficient)
    return;

  // The last entries keep the vectors independent, and weigh little.
  const Integer weight = largest * largest;
  Matrix vectors(size, Vector(m + 1 + size));
  for (int k = 0; k < size; ++k) {
    const int j = substitution.columns[k];
    for (const auto& [i, value] : by_column[j]) vectors[k][i] = value * weight;
    vectors[k][m] = program.columns[j].cost * weight;
    vectors[k][m + 1 + k] = 1;
  }
  substitution.directions = lll_transform(vectors);
  budget.spend(Ticks{10} * size * size * (m + size));
  substitution.origin.resize(size);
  if (substitution.directions != identity(size)) substitute(reduction, std::move(substitution));
}

/// Moves the origin near to the optimum of the relaxation, if that is far away.
void recentre(Reduction& reduction, Budget& budget) {
  const Program& program = reduction.program;
  const auto is_far = [](const Integer& value) { return bit_length(value) > far_bits; };
  const auto reaches_far = [&](const Column& column) {
    return column.integer && (is_far(*column.bounds.lower) || is_far(*column.bounds.upper));
  };
  if (std::ranges::none_of(program.columns, reaches_far)) return;
  const LpSolution optimum = solve_lp(program, budget, Rates::unwanted);
  Vector origin(program.columns.size());
  for (int j = 0; j < count(optimum.point); ++j) {
    const Integer whole = optimum.point[j].floor();
    if (is_far(whole) && !program.columns[j].parameter) origin[j] = whole;
  }
  translate(reduction, std::move(origin));
}

/// Bounds every column, or finds a ray or that there is no point.
LpSolution find_bounds(Program& program, Budget& budget) {
  while (propagate_all(program, budget)) {
    if (program.is_boxed()) return {.status = LpStatus::optimal};
    const SparseVector form = form_to_bound(program);
    LpSolution solution = solve_lp(program.minimising(scaled(form, -1)), budget, Rates::unwanted);
    if (solution.status != LpStatus::optimal) return solution;
    apply_maximum(program, form, -solution.cost);
  }
  return {.status = LpStatus::infeasible};
}

LpSolution find_bounds(Program& program, const std::optional<Rational>& ceiling, Budget& budget) {
  if (ceiling) program.rows.push_back(ceiling_row(program, *ceiling));
  LpSolution outcome = find_bounds(program, budget);
  if (ceiling) program.rows.pop_back();
  return outcome;
}

Shape shape_of(LpStatus status) {
  if (status == LpStatus::infeasible) return Shape::empty;
  return status == LpStatus::optimal ? Shape::boxed : Shape::open;
}

}  // namespace

Row ceiling_row(const Program& program, const Rational& ceiling) {
  const Rational cost = program.cost_of(ceiling);
  return {program.costs(), {.upper = program.has_integral_cost() ? cost.floor() : cost.ceil()}};
}

Shape bound_columns(Program& program, const std::optional<Rational>& ceiling, Budget& budget) {
  return shape_of(find_bounds(program, ceiling, budget).status);
}

Shape enclose_continuous(Program& program, const Rational& ceiling, Budget& budget) {
  Reduction reduction{std::move(program)};
  LpSolution outcome;
  while ((outcome = find_bounds(reduction.program, ceiling, budget)).status ==
         LpStatus::unbounded) {
    const Vector ray = primitive(outcome.ray);
    const auto is_integer = [&](const Entry& entry) {
      return reduction.program.columns[entry.index].integer;
    };
    if (reduction.program.cost_at(outcome.ray) != 0 || std::ranges::any_of(sparse(ray), is_integer))
      break;
    for (Row& row : reduction.program.rows) {
      if (dot(row.entries, ray) != 0) row = {};
    }
    drop_rows_that_gain_slack(reduction, ray);
    factor_out(reduction, ray);
  }
  program = std::move(reduction.program);
  return shape_of(outcome.status);
}

Shape enclose(Reduction& reduction, const std::optional<Rational>& ceiling, Budget& budget) {
  Program& program = reduction.program;
  while (true) {
    if (!program.is_boxed()) reduce_free_columns(reduction, budget);
    const LpSolution outcome = find_bounds(program, ceiling, budget);
    if (outcome.status == LpStatus::infeasible) return Shape::empty;
    if (outcome.status == LpStatus::optimal) break;
    if (program.cost_at(outcome.ray) != 0) return Shape::open;
    const Vector ray = primitive(outcome.ray);
    drop_rows_that_gain_slack(reduction, ray);
    factor_out(reduction, ray);
  }
  recentre(reduction, budget);
  return Shape::boxed;
}

}  // namespace gnomon
