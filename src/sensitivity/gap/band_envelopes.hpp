// What is known of a minimum as a function of t: costs that are attained, bounds, and the stretches
// with no solution. A t is settled if it is in one of those, or its bound is within the gap.
//
// Each part only improves, so what is settled stays so.
#pragma once

#include "gnomon/solve.hpp"
#include "sensitivity/curve/envelope.hpp"

namespace gnomon {

class BandEnvelopes {
 public:
  BandEnvelopes(Axis axis, const SolveOptions& gap);

  /// How far a bound may be below this cost.
  [[nodiscard]] Rational allowed_gap(const Rational& cost) const;

  void attain(const Segment& segment);
  void bound(const Span& span, const Line& floor);
  void rule_out(const Span& span);

  [[nodiscard]] const Envelope& attained() const { return attained_; }

  /// Of a t that is attained.
  [[nodiscard]] Rational cost_at(const Rational& t) const {
    return attained_.stretch_from(axis_.before(t)).segment->cost.at(t);
  }

  /// The first part of the span in which nothing is attained.
  [[nodiscard]] std::optional<Span> first_hole(const Span& span) const;

  /// The least bound that settles each t that is attained.
  [[nodiscard]] const Envelope& targets() const { return targets_; }

  /// From the first t that is not settled to the last, or up to a stretch with no solution.
  [[nodiscard]] Span first_open(const Span& span) const;

  /// Of all that is not ruled out. Nothing if some of that has no bound.
  [[nodiscard]] std::optional<std::vector<Segment>> bounds_in(const Span& span) const;

 private:
  Axis axis_;
  Rational relative_gap_;
  Rational absolute_gap_;
  Envelope attained_;
  Envelope targets_;
  Envelope negated_bounds_;
  Envelope infeasible_;
};

}  // namespace gnomon
