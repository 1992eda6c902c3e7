// Buchberger's completion for lattice moves, in machine words.
//
// Where two moves first both fit, they lead to two points. Unless further moves bring those
// together, their difference is a new move. Once that holds for all pairs, moves that connected the
// points lead from each of them to the best.
#pragma once

#include <cstdint>
#include <exception>

#include "symbolic/parametric/test_set.hpp"

namespace gnomon {

using SlackSet = std::uint64_t;
constexpr std::size_t most_slacks_in_a_set = 64;

inline SlackSet slack_bit(std::size_t slack) {
  return SlackSet{1} << slack;
}

/// Thrown when an effect outgrows 31 bits, or too many moves wait their turn.
struct Outgrown : std::exception {};

/// Each effect fits 31 bits, so that a product of two cannot overflow.
struct WordMove {
  explicit WordMove(const LatticeMove& move);

  /// Adds a multiple of the other. The factor must fit 31 bits too.
  void add(std::int64_t factor, const WordMove& other);

  [[nodiscard]] SlackSet slacks_with_sign(int sign) const;

  std::vector<std::int64_t> effect;
  Integer cost;
};

struct MoveOrder {
  SlackSet watched = 0;  ///< Only these must stay nonnegative. They determine a move.

  /// If set, a point is better with more of this slack, and then with less of the watched ones.
  /// Otherwise it is better with less cost, and then as the tie break of a MoveLattice says.
  std::optional<std::size_t> raised = std::nullopt;
  int tie_break = -1;
};

/// A minimal test set. Requires moves that connect the points, and that no point can be improved
/// for ever.
std::vector<WordMove> complete(std::vector<WordMove> moves, const MoveOrder& order, Budget& budget);

}  // namespace gnomon
