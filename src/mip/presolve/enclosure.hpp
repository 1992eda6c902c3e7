// Turns a program into one whose every column has two finite bounds, so that a search must end.
//
// Suppose the relaxation goes on for ever along an integer ray of zero cost. Any row that gains
// slack along the ray can be mended by walking far enough, so it drops out: this is the paper's
// elimination step with I or K empty. What is left does not change along the ray at all, and one
// dimension goes. When no ray is left, linear programs give the bounds.
#pragma once

#include "base/control/budget.hpp"
#include "mip/presolve/reduction.hpp"

namespace gnomon {

enum class Shape {
  boxed,
  empty,
  /// There is a ray along which the cost changes. Under a ceiling it can only fall.
  open,
};

/// Keeps a best solution among those whose value is at most the ceiling.
Shape enclose(Reduction& reduction, const std::optional<Rational>& ceiling, Budget& budget);

/// Gives each column two finite bounds that every solution at or below the ceiling meets, and
/// changes nothing else. The shape is open if there is any ray.
Shape bound_columns(Program& program, const std::optional<Rational>& ceiling, Budget& budget);

/// The same, but it also projects out rays of zero cost that move continuous columns alone. The
/// integer columns keep all the values that they take together at or below the ceiling. A row that
/// such a ray mends keeps its place, with no entries and no sides.
Shape enclose_continuous(Program& program, const Rational& ceiling, Budget& budget);

/// The row that keeps the value at or below the ceiling, rounded to a whole cost.
Row ceiling_row(const Program& program, const Rational& ceiling);

}  // namespace gnomon
