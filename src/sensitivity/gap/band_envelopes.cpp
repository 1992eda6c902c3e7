#include "sensitivity/gap/band_envelopes.hpp"

namespace gnomon {

// Past a share of 1, a lower cost would need a higher bound.
BandEnvelopes::BandEnvelopes(Axis axis, const SolveOptions& gap)
    : axis_(axis),
      relative_gap_(std::min(gap.relative_gap, Rational(1))),
      absolute_gap_(gap.absolute_gap),
      attained_(axis),
      targets_(axis),
      negated_bounds_(axis),
      infeasible_(axis) {}

Rational BandEnvelopes::allowed_gap(const Rational& cost) const {
  return std::max(absolute_gap_, relative_gap_ * abs(cost));
}

void BandEnvelopes::attain(const Segment& segment) {
  if (!attained_.insert(segment)) return;
  const Line& cost = segment.cost;
  for (const Rational& share : {1 - relative_gap_, 1 + relative_gap_})
    targets_.insert({segment.span, {cost.intercept * share, cost.slope * share}, nullptr});
  targets_.insert({segment.span, cost - Line{absolute_gap_}, nullptr});
}

void BandEnvelopes::bound(const Span& span, const Line& floor) {
  negated_bounds_.insert({span, Line{} - floor, nullptr});
}

void BandEnvelopes::rule_out(const Span& span) {
  infeasible_.insert({span, {}, nullptr});
}

std::optional<Span> BandEnvelopes::first_hole(const Span& span) const {
  for (Position position = span.begin; position < span.end;) {
    const auto [stretch, segment] = attained_.stretch_from(position);
    if (segment == nullptr) return stretch.within(span);
    position = stretch.end;
  }
  return std::nullopt;
}

Span BandEnvelopes::first_open(const Span& span) const {
  std::optional<Span> hull;
  for (Position position = span.begin; position < span.end;) {
    const auto [feasible, ruled_out] = infeasible_.stretch_from(position);
    if (ruled_out != nullptr && hull) break;
    const auto [aimed, target] = targets_.stretch_from(position);
    const auto [bounded, negated] = negated_bounds_.stretch_from(position);
    Span open = span.within(feasible).within(aimed).within(bounded);
    position = open.end;
    if (target != nullptr && negated != nullptr)
      open = axis_.where_positive(open, target->cost - (Line{} - negated->cost), false);
    if (ruled_out == nullptr && !open.is_empty()) hull = {hull.value_or(open).begin, open.end};
  }
  return hull.value_or(Span{span.end, span.end});
}

std::optional<std::vector<Segment>> BandEnvelopes::bounds_in(const Span& span) const {
  std::vector<Segment> bounds;
  for (Position position = span.begin; position < span.end;) {
    const auto [feasible, ruled_out] = infeasible_.stretch_from(position);
    const auto [bounded, negated] = negated_bounds_.stretch_from(position);
    const Span part = span.within(feasible).within(bounded);
    position = part.end;
    if (ruled_out != nullptr) continue;
    if (negated == nullptr) return std::nullopt;
    bounds.push_back({part, Line{} - negated->cost, nullptr});
  }
  return bounds;
}

}  // namespace gnomon
