// The curve of one right-hand side as a formula, with no more pieces than the curve has.
//
// A piece is a longest stretch on which the optimum is one line. A periodic tail adds no piece:
// the formula counts the periods k by which b lies beyond the listed ones, and the pieces of the
// last period hold at b - k·period. Their solutions move on by k times an integer ray.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/parametric/formula.hpp"

namespace gnomon {

/// Requires a formula with one input and no pieces, and a model that is never unbounded. A limit
/// leaves the formula incomplete, with the pieces that were proven.
void add_curve_pieces(const Model& model, const Parameter& parameter, std::size_t most_pieces,
                      Formula& formula, Budget& budget);

}  // namespace gnomon
