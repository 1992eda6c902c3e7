// The common ground of all cuts: an exact combination of rows, read as a knapsack.
//
// Each row says a·x - s = 0, where s is its sum (variable n + i, as in the simplex). Any integer
// combination of these equations holds exactly, however its multipliers were found. Measuring each
// variable from one of its bounds turns it into  Σ weight · distance <= capacity  with distances
// >= 0. A rounding argument strengthens that, and the result is written back in the columns.
#pragma once

#include <limits>
#include <optional>

#include "mip/cuts/rhs_rates.hpp"
#include "mip/cuts/sketch.hpp"
#include "mip/cuts/split.hpp"

namespace gnomon {

struct Knapsack {
  struct Item {
    int variable = 0;
    Side from = Side::lower;
    Integer weight;
    Integer range;  ///< The largest distance.
    bool integer = false;
    double distance = 0;  ///< At the point to be cut off.
    Integer give = 0;     ///< After a rounding: what the capacity gains if the distance may be -1.
  };

  std::vector<Item> items;
  Integer capacity;

  /// For the RhsRates alone: the sums of equations, each measured so that its weight is positive.
  std::vector<Item> pinned = {};

  /// Items from this variable on need their give.
  static constexpr int none_movable = std::numeric_limits<int>::max();
  int first_movable = none_movable;

  /// What a rounding started from. Kept only where items are movable.
  struct Unrounded {
    Integer modulus;
    Integer capacity;
    std::vector<Integer> weights = {};
  };
  std::optional<Unrounded> before_rounding = std::nullopt;

  /// Measures an item from its other bound.
  void complement(Item& item);
};

/// What an item weighs at the point.
inline double load_of(const Sketch::Item& item) {
  return item.weight * item.distance;
}
inline double load_of(const Knapsack::Item& item) {
  return item.weight.to_double() * item.distance;
}

/// Σ entries · x <= limit.
struct Cut {
  SparseVector entries;
  Integer limit;
  RhsRates rhs_rates = {};  ///< If the space tracks it.
  Rational unit = 1;        ///< One unit of the entries, in those of the knapsack.
};

/// A boxed program and the point to be cut off.
class CutSpace {
 public:
  /// A space that tracks RhsRates admits roundings only.
  CutSpace(const Program& program, std::span<const double> column_values, bool tracks_rhs = false);

  [[nodiscard]] bool tracks_rhs() const { return tracks_rhs_; }

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const SketchSpace& rough() const { return rough_; }
  SketchSpace& rough() { return rough_; }

  /// A variable measured from one of its bounds.
  [[nodiscard]] Knapsack::Item item(int variable, Side from, Integer weight) const;

  /// a·x - s for one row, over all the variables.
  [[nodiscard]] SparseVector equation(int row) const;

  /// The combination of the rows' equations with these multipliers.
  [[nodiscard]] SparseVector equation(const SparseVector& multipliers) const;

  /// sign · equation <= 0, with each variable measured from its nearer bound.
  [[nodiscard]] Knapsack knapsack(const SparseVector& equation, int sign) const;

  [[nodiscard]] Sketch sketch_of(const Knapsack& knapsack) const;

  /// The inequality in the columns, with short coefficients, if it cuts the point off.
  [[nodiscard]] std::optional<Cut> cut(const Knapsack& knapsack) const;

  /// The cases that prove a rounding. Requires a space that tracks RhsRates.
  [[nodiscard]] CutSplit split_of(const Knapsack& knapsack) const;

 private:
  [[nodiscard]] const Interval& bounds(int variable) const;
  void add(int variable, const Integer& weight) const;
  SparseVector take_sum() const;
  Rational shorten(Cut& cut) const;
  [[nodiscard]] RhsRates rhs_rates_of(const Knapsack& knapsack, double factor) const;

  const Program& program_;
  int n_;
  bool tracks_rhs_;
  SketchSpace rough_;
  mutable std::vector<Interval> ranges_;  ///< By row: of its sum, or free until it is asked for.

  // The form in hand, by column. All zero between calls.
  mutable std::vector<Integer> sums_;
  mutable IndexSet summed_;
};

}  // namespace gnomon
