#include "sensitivity/gap/chord_fit.hpp"

#include "base/number/decimal.hpp"

namespace gnomon {
namespace {

/// Both ends of each segment.
std::vector<ChordFit::Mark> marks_of(const Envelope& envelope, const Span& span,
                                     const Rational& slope) {
  std::vector<ChordFit::Mark> marks;
  for (const Segment& segment : envelope.segments_in(span)) {
    for (const Rational& t : {segment.span.begin.t, envelope.axis().last(segment.span)})
      marks.push_back({t, segment.cost.at(t) - slope * t});
  }
  return marks;
}

}  // namespace

ChordFit::ChordFit(const BandEnvelopes& known, const Span& span) {
  const std::vector<Mark> costs = marks_of(known.attained(), span, 0);
  const auto [cheapest, dearest] = std::ranges::minmax(costs, {}, &Mark::height);
  least_gap = known.allowed_gap(std::clamp(Rational(0), cheapest.height, dearest.height));
  if (const Rational width = costs.back().t - costs.front().t; width > 0) {
    slope = short_decimal_near((costs.back().height - costs.front().height) / width,
                               least_gap / width / (4 * inverse_chord_error));
  }
  needed = std::ranges::max(marks_of(known.targets(), span, slope), {}, &Mark::height).height;

  const std::vector<Mark> marks = marks_of(known.attained(), span, slope);
  lowest = std::ranges::min(marks, {}, &Mark::height);
  const auto highest = std::ranges::max_element(marks, {}, &Mark::height);
  const Rational halfway = (highest->height + lowest.height) / 2;
  farthest = halfway > marks.front().height ? *highest : lowest;
  auto [left, right] = std::pair(highest, highest);
  while (left != marks.begin() && left->height > halfway) --left;
  while (right + 1 != marks.end() && right->height > halfway) ++right;
  amid_peak = (left->t + right->t) / 2;

  const std::vector<Segment> segments = known.attained().segments_in(span);
  for (std::size_t k = 1; k < segments.size(); ++k) {
    Rational jump = abs(marks[2 * k].height - marks[2 * k - 1].height);
    if (jump <= largest_jump) continue;
    largest_jump = std::move(jump);
    at_jump = segments[k].span.begin;
  }

  const auto mark_at = [&](const Rational& t) { return Mark{t, known.cost_at(t) - slope * t}; };
  first = mark_at(marks.front().t);
  last = mark_at(marks.back().t);
  lowest_in_window = std::ranges::min(std::vector{lowest, first, last}, {}, &Mark::height);
}

}  // namespace gnomon
