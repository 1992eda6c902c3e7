#include "sensitivity/curve/rounded_envelope.hpp"

#include <cmath>
#include <limits>

#include "mip/parametric_lp/float_filter.hpp"

namespace gnomon {
namespace {

/// A hundred times the relative error of a near value, or of a few operations on them.
constexpr double guard = 1e-13;

constexpr double never = std::numeric_limits<double>::infinity();

}  // namespace

double just_below(const Rational& t) {
  const double near = near_value(t);
  return std::isnan(near) ? 0 : near * (1 - guard);
}

RoundedEnvelope::RoundedEnvelope(const Envelope& envelope, const Span& range, bool integral_costs) {
  for (Position position = range.begin; position < range.end;) {
    auto [span, segment] = envelope.stretch_from(position);
    span = span.within(range);
    position = span.end;
    Stretch stretch{just_below(span.begin.t), near_value(envelope.axis().last(span)) * (1 + guard)};
    if (segment != nullptr) {
      stretch.is_gap = false;
      stretch.intercept = near_value(segment->cost.intercept - (integral_costs ? 1 : 0));
      stretch.slope = near_value(segment->cost.slope);
    }
    stretches_.push_back(stretch);
  }
}

double RoundedEnvelope::Stretch::clearance(const SafeLine& line, double t) const {
  const double size =
      std::abs(line.base) + std::abs(intercept) + (std::abs(line.slope) + std::abs(slope)) * t;
  return (line.base - intercept) + (line.slope - slope) * t - guard * size;
}

double RoundedEnvelope::headroom(const SafeLine& line, double start) const {
  double most = 0;
  for (const Stretch& stretch : stretches_) {
    if (stretch.to < start) continue;
    for (const double t : {std::max(start, stretch.from), stretch.to}) {
      const double above = -stretch.clearance(line, t);
      if (stretch.is_gap || std::isnan(above)) return never;
      most = std::max(most, above);
    }
  }
  return most;
}

// Each test is written so that a NaN leaves the doubt.
double RoundedEnvelope::first_doubt(const SafeLine& line, bool is_ray, double start) const {
  for (const Stretch& stretch : stretches_) {
    if (stretch.to < start) continue;
    const double from = std::max(start, stretch.from);
    if (stretch.is_gap && !is_ray) return from;
    const Stretch level = is_ray ? Stretch{} : stretch;
    const double first = level.clearance(line, from);
    const double last = level.clearance(line, stretch.to);
    if (!(first > 0)) return from;
    if (last > 0) continue;
    const double root = from + (stretch.to - from) * (first / (first - last));
    return root > from ? std::max(from, root * (1 - guard)) : from;
  }
  return never;
}

}  // namespace gnomon
