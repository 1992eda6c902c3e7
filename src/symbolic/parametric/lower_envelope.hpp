// The value function of a mixed model over a box of right-hand sides: the lower envelope of the
// critical regions of the integer assignments that are optimal somewhere.
//
// The box is split into cells, each with the best region known to cover it, or with none. One mixed
// program, with the right-hand sides as variables, looks for a solution in the cell that beats that
// region. If there is none the cell is proven. Otherwise the solution's own region takes the part
// of the cell in which it is better, and is never found there or in the rest again. There are
// finitely many regions, so this ends.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/parametric/formula.hpp"

namespace gnomon {

/// The family is never unbounded, and ends in one bounded variable for each input of the formula.
/// A limit leaves the formula incomplete, with the cells that were proven as its pieces.
void add_envelope_pieces(const Model& family, std::size_t most_pieces, Formula& formula,
                         Budget& budget);

}  // namespace gnomon
