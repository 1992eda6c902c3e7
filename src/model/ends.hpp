// The two ends of a variable's bounds or of a constraint's sides, in the model's own units.
#pragma once

#include <algorithm>

#include "gnomon/model.hpp"
#include "model/interval.hpp"

namespace gnomon {

/// A missing end is infinite.
struct Ends {
  std::optional<Rational> lower = std::nullopt;
  std::optional<Rational> upper = std::nullopt;

  std::optional<Rational>& operator[](Side side) { return side == Side::lower ? lower : upper; }
  const std::optional<Rational>& operator[](Side side) const {
    return side == Side::lower ? lower : upper;
  }

  /// How far the value lies beyond this end, or 0 if it does not.
  [[nodiscard]] Rational excess(Side side, const Rational& value) const {
    const std::optional<Rational>& end = (*this)[side];
    return end ? std::max(Rational(), (value - *end) * outward(side)) : Rational();
  }

  [[nodiscard]] Rational distance(const Rational& value) const {
    return std::max(excess(Side::lower, value), excess(Side::upper, value));
  }

  /// The sign of a step that leaves through this end.
  static int outward(Side side) { return side == Side::lower ? -1 : 1; }
};

inline Ends bounds_of(const Variable& variable) {
  return {variable.lower, variable.upper};
}

/// A congruence has none.
inline Ends sides_of(const Constraint& row) {
  if (row.relation == Relation::congruent) return {};
  if (row.relation == Relation::at_most) return {std::nullopt, row.rhs};
  if (row.relation == Relation::at_least) return {row.rhs};
  return {row.rhs, row.relation == Relation::range ? row.range_end : row.rhs};
}

/// With no side, the row keeps its name and its place, and becomes 0 <= 0.
inline void set_sides(Constraint& row, const Ends& sides) {
  if (!sides.lower && !sides.upper) {
    row = {row.name, {}};
    return;
  }
  row.rhs = sides.lower ? *sides.lower : *sides.upper;
  row.range_end = 0;
  if (!sides.lower || !sides.upper) {
    row.relation = sides.lower ? Relation::at_least : Relation::at_most;
  } else if (sides.lower == sides.upper) {
    row.relation = Relation::equal;
  } else {
    row.relation = Relation::range;
    row.range_end = *sides.upper;
  }
}

}  // namespace gnomon
