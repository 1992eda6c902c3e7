// The program while it is being presolved, and the rules that work on it.
//
// Rows and columns keep their indices until the end. A removed row has no entries and no sides.
#pragma once

#include "base/control/budget.hpp"
#include "mip/presolve/reduction.hpp"

namespace gnomon {

struct Workspace {
  Program& program;
  Budget& budget;
  std::vector<bool> column_removed;

  /// By column. May also list rows that no longer hold it.
  std::vector<std::vector<int>> rows_of = {};

  /// To be run backwards, on a point with the old indices.
  std::vector<Reduction::Step> undo = {};

  /// By how much the costs have been multiplied to keep them whole.
  Integer cost_growth = 1;

  bool changed = false;
  bool infeasible = false;

  void remove_row(int row) {
    program.rows[row] = {};
    changed = true;
  }

  /// Whether a rule may remove the column or choose its value.
  [[nodiscard]] bool is_open(int column) const {
    const Column& data = program.columns[column];
    return !column_removed[column] && !data.parameter && !data.bounds.is_point();
  }
};

void drop_fixed_columns(const Program& program, Row& row);

/// Drops fixed columns and idle sides, divides by the gcd, and tightens the coefficients.
void simplify_row(Workspace& work, int row);

/// Merges rows that are multiples of each other.
void merge_parallel_rows(Workspace& work);

/// Moves a column as far as it can go in a direction that no row and no cost resists.
void push_column(Workspace& work, int column);

/// Marks a continuous column as integer if some optimum is sure to make it so.
void detect_integrality(Workspace& work, int column);

/// Fixes each column whose work a cheaper one with the same entries can always do.
void drop_twin_columns(Workspace& work);

/// Draws what follows for one or two columns from the equations modulo 2.
void deduce_parities(Workspace& work);

/// Solves an equation for one of its columns, if that needs no auxiliary variable and no fill.
void eliminate_by_equation(Workspace& work, int row);

}  // namespace gnomon
