#include "sensitivity/curve/rounded_envelope.hpp"

#include <cassert>

#include "mip/parametric_lp/float_filter.hpp"

namespace gnomon {
namespace {

using Stretch = RoundedEnvelope::Stretch;

/// A hundred times the relative error of a near value, or of a few operations on them.
constexpr double guard = 1e-13;

Stretch level_stretch(const Span& span, Axis axis) {
  return {span, just_below(span.begin.t), near_value(axis.last(span)) * (1 + guard)};
}

/// The least by which the line is above the stretch at t.
double clearance(const Stretch& stretch, const SafeLine& line, double t) {
  const double size = std::abs(line.base) + std::abs(stretch.intercept) +
                      (std::abs(line.slope) + std::abs(stretch.slope)) * t;
  return (line.base - stretch.intercept) + (line.slope - stretch.slope) * t - guard * size;
}

/// The part of the span in the stretch where the line is not proven to be above it. The span begins
/// no sooner than `start`. Each test is written so that a NaN leaves the doubt.
Span part_in_doubt(const Span& span, double start, const Stretch& stretch, const SafeLine& line,
                   Axis axis) {
  const double from = std::max(start, stretch.from);
  const double first = clearance(stretch, line, from);
  const double last = clearance(stretch, line, stretch.to);
  if (!stretch.is_gap && first > 0 && last > 0) return {};
  Span doubt = span.within(stretch.span);
  const double root = from + (stretch.to - from) * (first / (first - last));
  if (stretch.is_gap || !(first > 0 || last > 0) || !std::isfinite(root)) return doubt;
  if (first > 0) {
    const double t = root * (1 - guard);
    doubt.begin =
        std::max(doubt.begin, {false, axis.is_discrete ? nearest(std::ceil(t)) : exactly(t)});
  } else {
    const double t = root * (1 + guard);
    doubt.end =
        std::min(doubt.end, axis.after(axis.is_discrete ? nearest(std::floor(t)) : exactly(t)));
  }
  return doubt;
}

}  // namespace

double just_below(const Rational& t) {
  const double near = near_value(t);
  return std::isnan(near) ? 0 : near * (1 - guard);
}

Span left_by_ray(const Span& span, const SafeLine& ray, Axis axis) {
  if (span.is_empty()) return span;
  return part_in_doubt(span, 0, level_stretch(span, axis), ray, axis);
}

RoundedEnvelope::RoundedEnvelope(const Envelope& envelope, const Span& range,
                                 const std::function<Line(const Line&)>& to_beat)
    : axis_(envelope.axis()) {
  assert(!range.end.is_infinite && range.begin.t >= 0);
  for (Position position = range.begin; position < range.end;) {
    const auto [span, segment] = envelope.stretch_from(position);
    Stretch& stretch = stretches_.emplace_back(level_stretch(span.within(range), axis_));
    position = stretch.span.end;
    stretch.is_gap = segment == nullptr;
    if (stretch.is_gap) continue;
    const Line cost = to_beat(segment->cost);
    stretch.intercept = near_value(cost.intercept);
    stretch.slope = near_value(cost.slope);
  }
}

std::span<const Stretch> RoundedEnvelope::stretches_from(double start) const {
  auto first = stretches_.begin();
  while (first != stretches_.end() && first->to < start) ++first;
  return {first, stretches_.end()};
}

Span RoundedEnvelope::first_open(const Span& span, const SafeLine& floor) const {
  const double start = just_below(span.begin.t);
  const double end = near_value(span.end.t) * (1 + guard);
  for (const Stretch& stretch : stretches_from(start)) {
    if (Span doubt = part_in_doubt(span, start, stretch, floor, axis_); !doubt.is_empty())
      return doubt;
    if (stretch.from > end) break;
  }
  return {};
}

double RoundedEnvelope::headroom(const SafeLine& floor, double start) const {
  double most = 0;
  for (const Stretch& stretch : stretches_from(start)) {
    for (const double t : {std::max(start, stretch.from), stretch.to}) {
      const double above = -clearance(stretch, floor, t);
      if (stretch.is_gap || std::isnan(above)) return HUGE_VAL;
      most = std::max(most, above);
    }
  }
  return most;
}

}  // namespace gnomon
