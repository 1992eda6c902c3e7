// The value function of general integers: one piece for each box of slacks that is a leaf of the
// decomposition. Its length depends on the coefficients, and not on the size of any bound or range.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/parametric/formula.hpp"

namespace gnomon {

/// The family is a model of integers that is never unbounded, and ends in one variable for each
/// input of the formula. A limit leaves the formula incomplete, with the leaves found so far.
void add_box_pieces(const Model& family, std::size_t most_pieces, Formula& formula, Budget& budget);

}  // namespace gnomon
