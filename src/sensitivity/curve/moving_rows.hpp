// A parameter t as a move of the rows' sides, which is how a search over a range of t sees it.
#pragma once

#include "mip/search/node_lp.hpp"
#include "sensitivity/curve/axis.hpp"

namespace gnomon {

/// Takes a column out of the program, and gives how the sides move in its place, if each unit of t
/// is `rate` units of that column.
SideMove take_out_column(Program& program, int column, const Rational& rate = 1);

/// Puts such a column back into a point.
inline Point with_value(Point point, int column, const Rational& value) {
  point.insert(point.begin() + column, value);
  return point;
}

/// With each integer column fixed as in the point.
Program with_integers_at(Program program, const Point& point);

/// Resets the node LP to these rows, each where it is loosest over a finite range of t, so that
/// what they deduce holds for all of it. Returns false if that leaves no solution.
///
/// Only integer columns are tightened, from bounds that are integers. So a moved side may be
/// rounded inward, and a move by less than any number already forces a big-M switch.
[[nodiscard]] bool propagate_over(const Span& range, Axis axis, const SideMove& move,
                                  Program program, NodeLp& lp);

}  // namespace gnomon
