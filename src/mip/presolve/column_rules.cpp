#include <algorithm>

#include "mip/presolve/workspace.hpp"

namespace gnomon {
namespace {

constexpr int most_growth_bits = 20;

/// A column in a finer unit than this is better off continuous: doubles could not see its
/// fractions.
constexpr int most_integer_fineness = 20;

bool is_resisted(const Workspace& work, int column, int direction) {
  return std::ranges::any_of(work.rows_of[column], [&](int i) {
    const Row& row = work.program.rows[i];
    const int drift = coefficient(row.entries, column).sign() * direction;
    return drift != 0 && row.sides[drift > 0 ? Side::upper : Side::lower];
  });
}

/// The column can go for ever in this direction at no cost, so it can mend all of its rows.
void project_out(Workspace& work, int column, int direction) {
  std::vector<Row> mended;
  for (const int i : work.rows_of[column]) {
    Row& row = work.program.rows[i];
    if (coefficient(row.entries, column) == 0) continue;
    if (!row.sides.is_free()) mended.push_back(std::move(row));
    work.remove_row(i);
  }
  const Interval& bounds = work.program.columns[column].bounds;
  if (!bounds.is_free()) mended.push_back({{{column, 1}}, bounds});
  work.column_removed[column] = true;
  work.undo.emplace_back([column, direction, mended = std::move(mended)](Point& point) {
    walk_until_satisfied(point, {{column, direction}}, mended);
  });
}

/// Whether the row gives the column an integer value wherever it is tight.
bool makes_integer(const Program& program, const Row& row, int column) {
  const Integer pivot = coefficient(row.entries, column);
  if (pivot == 0) return false;
  return divides(pivot, row.sides.lower.value_or(0)) &&
         divides(pivot, row.sides.upper.value_or(0)) &&
         std::ranges::all_of(row.entries, [&](const Entry& entry) {
           return entry.index == column ||
                  (program.columns[entry.index].integer && divides(pivot, entry.value));
         });
}

/// The column to solve the equation for, or nothing.
std::optional<Entry> choose_pivot(const Workspace& work, const Row& row) {
  std::optional<Entry> best;
  std::optional<Integer> shared;
  for (const Entry& entry : row.entries) {
    const int j = entry.index;
    if (!work.is_open(j) || (row.entries.size() > 2 && work.rows_of[j].size() > 1)) continue;
    const Column& column = work.program.columns[j];
    if (column.integer && (abs(entry.value) != 1 || !work.program.is_integral(row.entries)))
      continue;
    // A binary column in a long equation is a choice to branch on, and not a slack.
    const bool binary = column.integer && column.bounds.is_finite() && column.bounds.width() == 1;
    if (binary && row.entries.size() > 2) continue;
    // A long side makes every coefficient long, but only their ratios enter the costs and the rows.
    if (!shared) shared = content(row.entries);
    const Integer pivot = exact_div(entry.value, *shared);
    const Integer growth = abs(exact_div(pivot, gcd(pivot, column.cost)));
    if (bit_length(growth * work.cost_growth) > most_growth_bits) continue;
    if (work.rows_of[j].size() > 1 && bit_length(pivot) > most_growth_bits / 2) continue;
    if (!best || work.rows_of[j].size() < work.rows_of[best->index].size()) best = entry;
  }
  return best;
}

void eliminate_from_costs(Workspace& work, const Row& equation, const Entry& pivot) {
  Program& program = work.program;
  const Integer shared = content(equation.entries);
  const Rational factor(program.columns[pivot.index].cost, exact_div(pivot.value, shared));
  if (!factor.is_integer()) {
    for (Column& column : program.columns) column.cost *= factor.denominator();
    program.scale /= factor.denominator();
    work.cost_growth *= factor.denominator();
  }
  for (const auto& [j, value] : equation.entries)
    program.columns[j].cost -= factor.numerator() * exact_div(value, shared);
  program.offset = program.value_of({factor.numerator() * *equation.sides.lower, shared});
}

}  // namespace

void push_column(Workspace& work, int index) {
  Column& column = work.program.columns[index];
  for (const int direction : {-1, 1}) {
    if (column.cost.sign() == direction || is_resisted(work, index, direction)) continue;
    if (const auto bound = column.bounds[direction > 0 ? Side::upper : Side::lower]) {
      column.bounds = Interval::point(*bound);
    } else if (column.cost == 0) {
      project_out(work, index, direction);
    } else {
      continue;
    }
    work.changed = true;
    return;
  }
}

// An equation forces it. Otherwise, if every row allows it, the column's range is an interval with
// integer ends once the integer columns are fixed, and an optimum lies at an end.
void detect_integrality(Workspace& work, int column) {
  Program& program = work.program;
  if (program.columns[column].integer || program.columns[column].fineness > most_integer_fineness)
    return;
  bool every_row = true;
  bool some_equation = false;
  for (const int i : work.rows_of[column]) {
    const bool allows = makes_integer(program, program.rows[i], column);
    every_row = every_row && allows;
    some_equation = some_equation || (allows && program.rows[i].sides.is_point());
  }
  if (every_row || some_equation) {
    program.columns[column].integer = true;
    work.changed = true;
  }
}

void eliminate_by_equation(Workspace& work, int index) {
  Program& program = work.program;
  if (!program.rows[index].sides.is_point() || program.rows[index].entries.size() < 2) return;
  const std::optional<Entry> pivot = choose_pivot(work, program.rows[index]);
  if (!pivot) return;
  const Row equation = program.rows[index];
  const Integer& side = *equation.sides.lower;

  for (const int i : std::exchange(work.rows_of[pivot->index], {})) {
    Row& row = program.rows[i];
    const Rational factor(coefficient(row.entries, pivot->index), pivot->value);
    if (i == index || factor.sign() == 0) continue;
    for (const Entry& entry : equation.entries) {
      if (coefficient(row.entries, entry.index) == 0) work.rows_of[entry.index].push_back(i);
    }
    row.entries =
        combination(factor.denominator(), row.entries, -factor.numerator(), equation.entries);
    row.sides = row.sides.times(factor.denominator()).plus(-factor.numerator() * side);
    work.budget.spend(10 * std::ssize(row.entries));
  }
  eliminate_from_costs(work, equation, *pivot);

  // What is left of the equation keeps the column within its bounds.
  Row& rest = program.rows[index];
  std::erase(rest.entries, *pivot);
  rest.sides = program.columns[pivot->index].bounds.times(-pivot->value).plus(side);
  work.column_removed[pivot->index] = true;
  work.changed = true;
  work.undo.emplace_back([pivot = *pivot, others = rest.entries, side](Point& point) {
    point[pivot.index] = (side - dot(others, point)) / pivot.value;
  });
}

}  // namespace gnomon
