// The value function of bounded integer variables: a finite front of nondominated solutions.
//
// One solution dominates another if it costs no more and asks no more of any right-hand side. Each
// that is left gives a piece, "b allows this solution", and the best piece that holds is optimal.
// The front grows one variable at a time, as in Nemhauser and Ullmann's method for knapsacks: a
// partial solution that is dominated, with every row counted, stays so however it is completed.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/parametric/formula.hpp"

namespace gnomon {

/// The family is a model of integers with one more variable for each input of the formula. Gives
/// the size of the largest domain among the others, or nothing if one of them lacks a bound.
std::optional<Integer> largest_domain(const Model& family, std::size_t inputs);

/// Requires finite domains. Throws TooLarge, and adds nothing, if the partial fronts outgrow the
/// limit by far. A whole front that is too long leaves the formula incomplete, with its best
/// pieces.
void add_front_pieces(const Model& family, std::size_t most_pieces, Formula& formula,
                      Budget& budget);

}  // namespace gnomon
