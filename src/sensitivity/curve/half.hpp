// What is known of a curve on one side of today, whoever proved it.
//
// Costs are those of the model's program, and t >= 0 counts the scale's units away from its origin.
#pragma once

#include <array>

#include "sensitivity/curve/envelope.hpp"
#include "sensitivity/curve/family.hpp"

namespace gnomon {

/// v(t + period) = v(t) + shift for all t >= threshold. The envelope holds two periods of that.
struct Period {
  Rational threshold;
  Rational period;
  Rational shift;
};

/// How a half's t and costs read in the model's own units.
struct Units {
  Scale scale;
  int sign = 1;    ///< 1 for the upper half, and -1 for the lower.
  Line objective;  ///< As a function of the cost.

  [[nodiscard]] Rational argument(const Rational& t) const {
    return scale.origin + scale.unit * t * sign;
  }

  /// A change of cost for each unit of t, as a change of the objective for each unit of argument.
  [[nodiscard]] Rational rate(const Rational& slope) const {
    return objective.slope * slope / scale.unit * sign;
  }
};

inline Line objective_line(const Encoding& encoding) {
  const Program& program = encoding.program();
  return {encoding.objective(program.offset), encoding.objective(program.scale)};
}

/// A view, which the units and the envelope must outlive.
struct Half {
  const Units& units;
  const Envelope& envelope;
  Position proven;  ///< Before this the envelope is the curve, and its gaps are infeasible.

  /// Whether the proven part and the tail together give every t. With no period, the tail is
  /// infeasible.
  bool is_complete = false;
  std::optional<Period> period = std::nullopt;
};

/// The first part of a half, from work that many rows shared.
struct HeadStart {
  Envelope envelope;  ///< Its witnesses are points of the Family. Null if the outlook is settled.
  Position proven;
  std::optional<Period> period = std::nullopt;
  bool has_ended = false;  ///< There is no solution past the proven part.

  /// Records that this line is the curve from t on.
  void go_straight_from(const Rational& t, const Line& line, const Scale& scale) {
    envelope.insert({{scale.axis().before(t), Position::infinity()}, line, nullptr});
    const Rational length = scale.axis().is_discrete ? 1 : 1 / scale.unit;
    period = {t, length, line.slope * length};
    proven = scale.axis().after(t + length * 2);
  }

  /// The line of this slope through the envelope at t.
  [[nodiscard]] Line line_through(const Rational& t, const Rational& slope) const {
    return {envelope.stretch_from(envelope.axis().before(t)).segment->cost.at(t) - slope * t,
            slope};
  }

  [[nodiscard]] Half half(const Units& units) const {
    return {units, envelope, proven, has_ended || period, period};
  }
};

/// Down, then up.
using HeadStarts = std::array<std::optional<HeadStart>, 2>;

}  // namespace gnomon
