// The optimum as a function of one number in the model, usually a right-hand side.
//
// A curve is a finite list of linear pieces between two tails. For the paper's example and its row
// C1 >= b, the optimum is 8, 9, 10 at b = 12, 13, 14. Above that it rises by 5 for each step, and
// below it falls by 1 for every 3 steps.
#pragma once

#include <optional>
#include <vector>

#include "gnomon/solve.hpp"

namespace gnomon {

/// Something that may not have been proven, and if proven may not exist.
template <class T>
struct Finding {
  bool is_proven = false;
  std::optional<T> value = std::nullopt;
};

/// The optimum is value + slope · (b - from) for b in [from, to].
struct Piece {
  Rational from;
  Rational to;
  Rational value;
  Rational slope;

  /// If solutions were asked for: solution + solution_slope · (b - from) attains that optimum.
  std::vector<Rational> solution = {};
  std::vector<Rational> solution_slope = {};
};

struct Tail {
  enum class Kind {
    /// Above: v(b + period) = v(b) + shift for all b >= from.
    /// Below: v(b - period) = v(b) - shift for all b <= from.
    periodic,
    infeasible,  ///< No solution beyond `from`.
    unknown,     ///< Not computed beyond `from`.
    unbounded,   ///< No optimum beyond `from`. Only the curve of a cost can end so.
  };

  Kind kind = Kind::unknown;
  Rational from = 0;
  Rational period = 0;  ///< The least one. For a straight line over real numbers any is right.
  Rational shift = 0;

  /// The eventual shadow price. Requires a periodic tail.
  [[nodiscard]] Rational price() const { return shift / period; }
};

struct Curve {
  Sense sense = Sense::minimize;

  /// Between multiples of the step, at_least rounds b up, at_most rounds it down, and anything else
  /// is infeasible.
  Relation relation = Relation::equal;

  /// The curve is given on the multiples of this, or for all real numbers if it is 0.
  Rational step = 0;

  /// In increasing order, and covering one period of each periodic tail. Where two touch the better
  /// value holds. Between the tails, a b in no piece is infeasible.
  std::vector<Piece> pieces;
  Tail below;
  Tail above;

  struct Value {
    Status status = Status::limit;  ///< Status::limit where it was not computed.
    Rational objective = 0;
  };

  /// The optimum at any b, however large.
  [[nodiscard]] Value at(const Rational& b) const;

  [[nodiscard]] bool is_complete() const {
    return below.kind != Tail::Kind::unknown && above.kind != Tail::Kind::unknown;
  }
};

}  // namespace gnomon
