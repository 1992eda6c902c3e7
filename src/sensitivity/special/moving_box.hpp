// A box that stays right while any one of the priced numbers moves.
//
// A bound that is proven with a whole group of them loosened holds for each. Where that fails, the
// group is halved, and the wider of the two halves' bounds holds for all. So a flow that is bounded
// by its capacity, and also by the demand, is bounded whichever of the two moves.
//
// An inequality has a second proof. As it tightens, today's bounds hold. As it loosens, only the
// solutions that are at least as good as one of today's matter. If it moves only so far, a solution
// that outlasts the move serves for both ways.
#pragma once

#include "gnomon/prices.hpp"
#include "mip/special/box.hpp"

namespace gnomon {

/// Whether the number belongs to a constraint, and not to a variable.
inline bool is_side(Datum datum) {
  return datum == Datum::rhs || datum == Datum::range_end;
}

struct Mover {
  Parameter parameter;
  std::optional<Rational>
      reach;  ///< How far it moves each way. Nothing, for all or none, if without end.
};

/// Meets the needs of the indicators, and bounds at both ends the sum of each row with an indicator
/// that moves without end. Throws InputError, naming the variable and the mover, if it cannot.
Box moving_box(const Model& model, std::vector<Mover> movers, Budget& budget);

}  // namespace gnomon
