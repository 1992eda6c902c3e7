#include "sensitivity/curve/periodicity.hpp"

#include <cassert>

namespace gnomon {
namespace {

/// The least position in the span from which v(t + period) = v(t) + shift up to the span's end.
Position agreement_start(const Envelope& curve, const Span& span, const Rational& period,
                         const Rational& shift) {
  const Axis axis = curve.axis();
  Position position = span.end;
  while (position > span.begin) {
    const auto here = curve.stretch_before(position, span.begin);
    const auto later = curve.stretch_before(position.plus(period), span.begin.plus(period));
    const Span common{std::max(here.span.begin, later.span.begin.plus(-period)), position};
    if ((here.segment == nullptr) != (later.segment == nullptr)) break;
    if (here.segment != nullptr) {
      const Line& cost = later.segment->cost;
      const Line difference = Line{cost.at(period) - shift, cost.slope} - here.segment->cost;
      const Span equal = axis.where_positive(common, difference, true)
                             .within(axis.where_positive(common, Line{} - difference, true));
      if (equal.is_empty() || equal.end != position) break;
      if (equal.begin != common.begin) return equal.begin;
    }
    position = common.begin;
  }
  return position;
}

}  // namespace

Period least_period(const Envelope& curve, Period given, const Position& known_from,
                    const Rational& straight_period) {
  assert(given.period > 0);
  const Axis axis = curve.axis();
  const Span one_period{axis.before(given.threshold), axis.before(given.threshold + given.period)};
  const Rational price = given.shift / given.period;
  const auto is_period = [&](const Rational& period) {
    return (!axis.is_discrete || period.is_integer()) &&
           agreement_start(curve, one_period, period, price * period) == one_period.begin;
  };

  // Unless the tail is straight, each of its least periods holds the end of a segment or a gap.
  const std::size_t most_repeats = 2 * curve.segments_in(one_period).size() + 1;
  Rational period = axis.is_discrete ? 1 : given.period / (most_repeats + 1);
  const bool is_straight = is_period(period);
  for (std::size_t repeats = most_repeats; !is_straight; --repeats) {
    period = given.period / repeats;
    if (repeats == 1 || is_period(period)) break;
  }

  const Rational reported =
      is_straight && !axis.is_discrete ? std::min(straight_period, given.period) : period;
  const Position start =
      agreement_start(curve, {known_from, one_period.begin}, period, price * period);
  Rational threshold = start.t;
  if (start == known_from) {
    threshold = 0;  // It holds as far back as is known, so no place is better than today's.
  } else if (start.is_after) {
    threshold = std::min(given.threshold, start.t + reported);
  }
  return {threshold, reported, price * reported};
}

}  // namespace gnomon
