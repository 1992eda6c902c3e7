// The form on which the engine works: a minimisation in which every number is an integer.
//
//   minimise  offset + scale · Σ cost_j x_j     with scale > 0
//   so that   each row's sum lies in its sides, each x_j in its bounds, and some x_j are integers.
//
// "Cost" is the bare sum, and "value" is the objective with its offset and scale. Every
// reformulation keeps values as they are, so a value means the same in all of them.
#pragma once

#include "model/interval.hpp"
#include "model/sparse_vector.hpp"

namespace gnomon {

class Budget;

struct Column {
  Integer cost = 0;
  Interval bounds = {};
  bool integer = true;

  /// The argument of a curve. Reductions keep this column, and keep an optimum for each of its
  /// values.
  bool parameter = false;

  /// One unit of the model's variable is about 2^fineness units of this column. Only a hint for
  /// doubles: a continuous column needs a fine unit to make long bounds whole.
  int fineness = 0;

  /// The column that this one stands for in the program that a search began with. Only a hint, by
  /// which a reduced program reads the best solution and the branching records.
  static constexpr int no_source = -1;
  int source = no_source;

  /// An integer column that is whole at some optimum once the others are. A search branches on it
  /// last.
  bool is_implied = false;
};

struct Row {
  SparseVector entries;
  Interval sides;
};

struct Program {
  std::vector<Column> columns;
  std::vector<Row> rows;
  Rational offset = 0;
  Rational scale = 1;

  [[nodiscard]] Rational cost_at(const Point& point) const;
  [[nodiscard]] Rational value_of(const Rational& cost) const { return offset + scale * cost; }
  [[nodiscard]] Rational cost_of(const Rational& value) const { return (value - offset) / scale; }

  [[nodiscard]] SparseVector costs() const;
  void set_costs(const SparseVector& costs);

  /// The same constraints with this form as the whole objective.
  [[nodiscard]] Program minimising(const SparseVector& form) const;

  /// Whether every solution has an integer cost.
  [[nodiscard]] bool has_integral_cost() const;

  /// Whether the form uses integer columns only.
  [[nodiscard]] bool is_integral(const SparseVector& form) const;

  [[nodiscard]] bool has_integer_column() const;
  [[nodiscard]] bool is_boxed() const;

  /// With a budget, a limit can stop the check of a point with long values.
  [[nodiscard]] bool is_solution(const Point& point, Budget* budget = nullptr) const;

  [[nodiscard]] std::int64_t nonzeros() const;

  /// The range of a form over the bounds alone.
  [[nodiscard]] Interval range_of(const SparseVector& form) const;

  /// For each column, its rows and its coefficients in them.
  [[nodiscard]] std::vector<SparseVector> by_column() const;

  /// The directions in which the relaxation goes on for ever: every finite end set to zero.
  [[nodiscard]] Program recession_cone() const;
};

}  // namespace gnomon
