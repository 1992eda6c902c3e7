#include "prices/skyline.hpp"

#include <cmath>
#include <limits>

#include "prices/estimate.hpp"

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

Skyline::Skyline(const Envelope& envelope, const Span& range, bool integral_costs) {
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

// Each test is written so that a NaN leaves the doubt.
double Skyline::first_doubt(const SafeLine& line, bool is_ray, double start) const {
  for (const Stretch& stretch : stretches_) {
    if (stretch.to < start) continue;
    const double from = std::max(start, stretch.from);
    if (stretch.is_gap && !is_ray) return from;
    const double intercept = is_ray ? 0 : stretch.intercept;
    const double slope = is_ray ? 0 : stretch.slope;
    const auto clearance = [&](double t) {
      const double size =
          std::abs(line.base) + std::abs(intercept) + (std::abs(line.slope) + std::abs(slope)) * t;
      return (line.base - intercept) + (line.slope - slope) * t - guard * size;
    };
    const double first = clearance(from);
    const double last = clearance(stretch.to);
    if (!(first > 0)) return from;
    if (last > 0) continue;
    const double root = from + (stretch.to - from) * (first / (first - last));
    return root > from ? std::max(from, root * (1 - guard)) : from;
  }
  return never;
}

}  // namespace gnomon
