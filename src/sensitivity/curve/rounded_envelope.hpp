// An envelope in doubles, raised by their rounding errors, to tell quickly how long a SafeLine
// stays above it. It can only err towards too early, and exact numbers then take a closer look.
#pragma once

#include "mip/lp/dual_bound.hpp"
#include "sensitivity/curve/envelope.hpp"

namespace gnomon {

/// A double that is no larger than a number, which is not negative.
double just_below(const Rational& t);

class RoundedEnvelope {
 public:
  RoundedEnvelope() = default;

  /// The range is finite. With integral costs, a cost must be lower by 1 to beat the envelope.
  RoundedEnvelope(const Envelope& envelope, const Span& range, bool integral_costs);

  /// From `start` on, a node with this line beats the envelope nowhere before the result. That is
  /// infinite if it never does. A ray's line rules the node out wherever it is positive.
  [[nodiscard]] double first_doubt(const SafeLine& line, bool is_ray, double start) const;

  /// From `start` on, the envelope is nowhere more than this above the line. Infinite at a gap.
  [[nodiscard]] double headroom(const SafeLine& line, double start) const;

 private:
  struct Stretch {
    double from = 0;
    double to = 0;
    bool is_gap = true;
    double intercept = 0;
    double slope = 0;

    /// The least by which the line is above it at t.
    [[nodiscard]] double clearance(const SafeLine& line, double t) const;
  };

  std::vector<Stretch> stretches_;
};

}  // namespace gnomon
