// How the sides of a program's rows move as a number t >= 0 grows. At t = 0 they are today's.
#pragma once

#include <algorithm>
#include <vector>

#include "model/program.hpp"

namespace gnomon {

struct RowMove {
  int row = 0;
  Rational lower = 0;  ///< The change for each unit of t.
  Rational upper = 0;

  const Rational& operator[](Side side) const { return side == Side::lower ? lower : upper; }
};

/// In order of the rows.
using SideMove = std::vector<RowMove>;

/// Null if the row stays where it is.
inline const RowMove* move_of(const SideMove& move, int row) {
  const auto found = std::partition_point(move.begin(), move.end(),
                                          [&](const RowMove& one) { return one.row < row; });
  return found != move.end() && found->row == row ? &*found : nullptr;
}

/// The t that makes up for one unit of the weightiest column in the first row that moves, and at
/// least 1. It is the scale of hints about t.
double stride_of(const Program& program, const SideMove& move);

}  // namespace gnomon
