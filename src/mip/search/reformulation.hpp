// New integer coordinates in which the relaxation is round, so that branching on them works.
//
// The equations confine the integer columns to a sublattice x = x₀ + By. Each row and bound is
// then a linear form in y, with some width over the relaxation. Measuring each form in units of its
// width makes the relaxation roughly a ball, and LLL finds a basis B that is nearly orthogonal in
// that metric. The last coordinates then cut across the directions in which the ball is thinnest.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/presolve/reduction.hpp"

namespace gnomon {

enum class Reformulation {
  done,
  empty,    ///< The program has no solution.
  useless,  ///< The coordinates are as good as LLL can make them, and have not been changed.
};

/// Requires a boxed program, and leaves one.
Reformulation reformulate(Reduction& reduction, const Techniques& techniques, Budget& budget);

/// Rows that share a continuous column can confine the integer columns together, although no one of
/// them does. Cancelling each such column with its thinnest row gives the forms that show it.
std::vector<SparseVector> forms_free_of_continuous_columns(const Program& program);

}  // namespace gnomon
