// A tighter bound on one column: the step from a node of a search to its child.
#pragma once

#include "model/interval.hpp"

namespace gnomon {

struct BoundChange {
  int column = 0;
  Side side = Side::lower;
  Integer bound;
};

/// The bound on an integer column that holds exactly where this one does not.
inline BoundChange negation(const BoundChange& change) {
  return {change.column, opposite(change.side),
          change.bound + (change.side == Side::lower ? -1 : 1)};
}

/// An integer column with a fractional value.
struct Fractional {
  int column = 0;
  Integer floor;  ///< At least the lower bound, and below the upper.
  double fraction = 0;

  /// The side whose bound moves in the child that is nearer to the value.
  [[nodiscard]] Side nearer() const { return fraction >= 0.5 ? Side::lower : Side::upper; }
};

/// The child of a split in which this side's bound moves.
inline BoundChange child_bound(const Fractional& split, Side side) {
  return {split.column, side, side == Side::lower ? split.floor + 1 : split.floor};
}

/// How far the column must move to get into that child.
inline double child_distance(const Fractional& split, Side side) {
  return side == Side::lower ? 1 - split.fraction : split.fraction;
}

}  // namespace gnomon
