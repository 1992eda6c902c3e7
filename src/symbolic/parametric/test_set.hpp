// The test set, or Gröbner basis, of a lattice of moves.
//
// A move is added to a point of nonnegative slacks, and fits if the sum is nonnegative too. Points
// are ordered by cost and then lexicographically. Whatever the point, if any move of the lattice
// fits and improves it, then so does one of the test set. For coins of 1, 3 and 4, each of cost 1,
// where more coins of 1 win a tie:
//
//   1+1+1 → 3     1+3 → 4     1+1+4 → 3+3     3+3+3 → 1+4+4
//
// It is found by Hemmecke and Malkin's project-and-lift method, in machine words.
#pragma once

#include "base/lattice/matrix.hpp"

namespace gnomon {

struct LatticeMove {
  Vector effect;  ///< On each slack.
  Integer cost;
};

struct MoveLattice {
  std::vector<LatticeMove> basis = {};  ///< With independent effects.
  std::vector<bool> is_fixed = {};      ///< By slack: only the moves that leave it as it is count.

  /// At equal cost, is the larger slack better (1) or the smaller (-1)?
  int tie_break = -1;
};

/// Each move is turned the way that improves. Requires that no point can be improved for ever.
/// Nothing if there are over 64 slacks, if an effect outgrows 31 bits, or if the set is huge.
std::optional<std::vector<LatticeMove>> test_set(const MoveLattice& lattice, Budget& budget);

}  // namespace gnomon
