// A polytope of parameters that may lack some of its faces.
//
// The optimum of a mixed model jumps, so "beyond this region" must leave out the region's own
// boundary, and exactly: a point counts only if the largest margin that it can keep is positive.
#pragma once

#include "base/control/budget.hpp"
#include "base/control/techniques.hpp"
#include "symbolic/region/region.hpp"

namespace gnomon {

/// form >= 0, or form > 0. Unknown j is column j of a program.
struct Wall {
  Affine form;
  bool is_strict = false;

  [[nodiscard]] Wall opposite() const { return {-form, !is_strict}; }
};

using Cell = std::vector<Wall>;

/// Requires that none is a congruence.
Cell cell_of(const std::vector<Condition>& conditions);

bool contains(const Cell& cell, std::span<const Rational> point);

/// How much the form can vary over the bounds of the columns, with 1 for the width of an open one.
Rational spread_of(const Affine& form, const Program& program);

/// The program with a row for each wall, none of them strict.
Program within_closure(Program program, const Cell& cell);

/// A solution of the program that lies in the cell, as far from the strict walls as any. A start
/// must be a solution in the closure of the cell.
std::optional<Point> deepest_point(const Program& program, const Cell& cell,
                                   const Techniques& techniques, Budget& budget,
                                   std::optional<Point> start = std::nullopt);

}  // namespace gnomon
