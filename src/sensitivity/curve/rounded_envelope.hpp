// An envelope in doubles, raised by their rounding errors, to tell quickly where a SafeLine may
// beat it. It can only err towards doubt, and a solve then takes a closer look.
#pragma once

#include "mip/lp/dual_bound.hpp"
#include "sensitivity/curve/envelope.hpp"

namespace gnomon {

/// A double that is no larger than a number, which is not negative.
double just_below(const Rational& t);

/// The part of a finite span on which a ray's line may leave a point: where it is not positive.
Span left_by_ray(const Span& span, const SafeLine& ray, Axis axis);

class RoundedEnvelope {
 public:
  RoundedEnvelope() = default;

  /// The range is finite. For each segment's cost, `to_beat` gives the most that is of interest.
  RoundedEnvelope(const Envelope& envelope, const Span& range,
                  const std::function<Line(const Line&)>& to_beat);

  /// The first stretch of the span on which a cost of at least this line may be of interest.
  [[nodiscard]] Span first_open(const Span& span, const SafeLine& floor) const;

  /// From `start` on, no cost of interest is more than this above the line. Infinite at a gap.
  [[nodiscard]] double headroom(const SafeLine& floor, double start) const;

  struct Stretch {
    Span span;
    double from = 0;  ///< These two lie just outside the span.
    double to = 0;
    bool is_gap = false;
    double intercept = 0;
    double slope = 0;
  };

 private:
  [[nodiscard]] std::span<const Stretch> stretches_from(double start) const;

  Axis axis_;
  std::vector<Stretch> stretches_;
};

}  // namespace gnomon
