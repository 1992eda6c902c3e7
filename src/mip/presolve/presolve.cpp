#include "mip/presolve/presolve.hpp"

#include <algorithm>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "mip/presolve/propagation.hpp"
#include "mip/presolve/workspace.hpp"

namespace gnomon {
namespace {

void index_columns(Workspace& work) {
  work.rows_of.resize(work.program.columns.size());
  for (std::vector<int>& rows : work.rows_of) rows.clear();
  for (int i = 0; i < count(work.program.rows); ++i) {
    for (const Entry& entry : work.program.rows[i].entries) work.rows_of[entry.index].push_back(i);
  }
}

void simplify_rows(Workspace& work) {
  const auto has_crossed = [](const Column& column) { return column.bounds.is_empty(); };
  work.infeasible = work.infeasible || std::ranges::any_of(work.program.columns, has_crossed);
  for (int i = 0; i < count(work.program.rows) && !work.infeasible; ++i) {
    simplify_row(work, i);
    work.budget.spend(20 + 40 * std::ssize(work.program.rows[i].entries));
  }
}

// Propagation comes last: the bounds that it adds would hide columns that are free to be pushed.
void run_round(Workspace& work) {
  Program& program = work.program;
  index_columns(work);
  for (int j = 0; j < count(program.columns); ++j) {
    if (work.is_open(j)) push_column(work, j);
    if (work.is_open(j)) detect_integrality(work, j);
  }
  for (int i = 0; i < count(program.rows); ++i) eliminate_by_equation(work, i);
  merge_parallel_rows(work);
  for (const Row& row : program.rows) {
    if (propagate(row, program.columns)) work.changed = true;
  }
}

void run_rounds(Workspace& work) {
  simplify_rows(work);
  for (int round = 0; round < effort::most_presolve_rounds && !work.infeasible; ++round) {
    work.changed = false;
    run_round(work);
    if (!work.changed) break;
    simplify_rows(work);
  }
}

/// Keeps the cuts that hold no removed column, and still say something.
void simplify_cuts(const Workspace& work, std::vector<Row>& cuts) {
  const auto is_removed = [&](const Entry& entry) { return work.column_removed[entry.index]; };
  for (Row& cut : cuts) {
    if (std::ranges::any_of(cut.entries, is_removed)) cut = {};
    drop_fixed_columns(work.program, cut);
    const Interval range = work.program.range_of(cut.entries);
    Interval reachable = range;
    reachable.intersect(cut.sides);
    if (reachable == range || reachable.is_empty()) cut = {};
  }
}

/// Closes the gaps that removed and fixed rows and columns leave.
void compact(Workspace& work, Reduction& reduction) {
  Program& program = work.program;
  Point constants(program.columns.size());
  std::vector<int> kept;
  std::vector<int> new_index(program.columns.size());
  std::vector<Column> columns;
  Integer fixed_cost;
  for (int j = 0; j < count(program.columns); ++j) {
    Column& column = program.columns[j];
    if (work.column_removed[j]) continue;
    if (column.bounds.is_point() && !column.parameter) {
      constants[j] = *column.bounds.lower;
      fixed_cost += column.cost * *column.bounds.lower;
      continue;
    }
    new_index[j] = count(kept);
    kept.push_back(j);
    columns.push_back(std::move(column));
  }
  program.offset = program.value_of(fixed_cost);
  program.columns = std::move(columns);
  for (std::vector<Row>* rows : {&program.rows, &reduction.cuts}) {
    std::erase_if(*rows, [](const Row& row) { return row.entries.empty(); });
    for (Row& row : *rows) {
      for (Entry& entry : row.entries) entry.index = new_index[entry.index];
    }
  }
  for (auto first = work.undo.begin(); first != work.undo.end();) {
    const auto last = first + std::min(effort::rules_per_step, work.undo.end() - first);
    std::vector undo(std::make_move_iterator(first), std::make_move_iterator(last));
    reduction.add_step([undo = std::move(undo)](Point& point) {
      for (auto step = undo.rbegin(); step != undo.rend(); ++step) (*step)(point);
    });
    first = last;
  }
  reduction.add_step([constants = std::move(constants), kept = std::move(kept)](Point& point) {
    Point full = constants;
    for (int k = 0; k < count(kept); ++k) full[kept[k]] = std::move(point[k]);
    point = std::move(full);
  });
}

void divide_costs_by_gcd(Program& program) {
  const Integer divisor = content(program.costs());
  if (divisor <= 1) return;
  for (Column& column : program.columns) column.cost = exact_div(column.cost, divisor);
  program.scale *= divisor;
}

/// The last pass over the rows may have fixed a column that earlier rows still hold.
bool holds_fixed_column(const Program& program) {
  return std::ranges::any_of(program.rows, [&](const Row& row) {
    return std::ranges::any_of(row.entries, [&](const Entry& entry) {
      const Column& column = program.columns[entry.index];
      return column.bounds.is_point() && !column.parameter;
    });
  });
}

}  // namespace

bool presolve(Reduction& reduction, Budget& budget, PresolveRules rules) {
  Program& program = reduction.program;
  Measurement measurement(budget, Activity::presolve);
  const int size_before = count(program.rows) + count(program.columns);
  Workspace work{program, budget, std::vector<bool>(program.columns.size())};
  run_rounds(work);
  work.changed = false;
  if (rules.twin_columns && !work.infeasible) drop_twin_columns(work);
  if (rules.parities && !work.infeasible) deduce_parities(work);
  if (work.changed) run_rounds(work);
  while (!work.infeasible && holds_fixed_column(program)) simplify_rows(work);
  if (work.infeasible) return false;
  simplify_cuts(work, reduction.cuts);
  compact(work, reduction);
  divide_costs_by_gcd(program);
  measurement.gain(size_before - count(program.rows) - count(program.columns));
  return true;
}

}  // namespace gnomon
