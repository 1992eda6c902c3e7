// Continuous columns that only meet each other in differences, as the times of a schedule do.
//
// Take a connected set of them in which each row holds one, or two whose coefficients have the same
// size, and that size divides the rest of the row. If the columns can be given signs that make each
// such pair a difference, their matrix is totally unimodular. So with the integer columns fixed,
// some optimum has them all whole. As integer columns they take part in propagation, and the cost
// may become whole.
#pragma once

#include "model/program.hpp"

namespace gnomon {

/// Requires a boxed program. Keeps a best solution, but not every one.
void mark_whole_differences(Program& program);

}  // namespace gnomon
