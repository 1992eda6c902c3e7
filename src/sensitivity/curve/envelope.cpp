#include "sensitivity/curve/envelope.hpp"

#include <cassert>

namespace gnomon {

PointLine::PointLine(const Point& point, const Rational& t, const Point& direction)
    : size_(count(point)) {
  for (int j = 0; j < size_; ++j) {
    if (point[j].sign() == 0 && direction[j].sign() == 0) continue;
    coordinates_.emplace_back(j, Line{point[j] - direction[j] * t, direction[j]});
  }
}

Point PointLine::at(const Rational& t) const {
  Point point(size_);
  for (const auto& [j, line] : coordinates_) point[j] = line.at(t);
  return point;
}

Point PointLine::direction() const {
  Point direction(size_);
  for (const auto& [j, line] : coordinates_) direction[j] = line.slope;
  return direction;
}

PointLine PointLine::mirrored() const {
  PointLine result = *this;
  for (auto& [j, line] : result.coordinates_) line.slope = -line.slope;
  return result;
}

Envelope::Stretch Envelope::stretch_from(const Position& position) const {
  const auto next = segments_.upper_bound(position);
  if (next == segments_.end()) return {{position, Position::infinity()}};
  const Segment& segment = next->second;
  if (segment.span.begin > position) return {{position, segment.span.begin}};
  return {{position, segment.span.end}, &segment};
}

Envelope::Stretch Envelope::stretch_before(const Position& position, const Position& limit) const {
  const auto next = segments_.lower_bound(position);
  if (next != segments_.end() && next->second.span.begin < position) {
    return {{std::max(limit, next->second.span.begin), position}, &next->second};
  }
  return {{next == segments_.begin() ? limit : std::max(limit, std::prev(next)->first), position}};
}

std::vector<Segment> Envelope::segments_in(const Span& span) const {
  std::vector<Segment> result;
  for (auto next = segments_.upper_bound(span.begin); next != segments_.end(); ++next) {
    Segment part = next->second;
    part.span = part.span.within(span);
    if (part.span.is_empty()) break;
    result.push_back(std::move(part));
  }
  return result;
}

bool Envelope::insert(const Segment& segment) {
  bool improved = false;
  Span run{segment.span.begin, segment.span.begin};
  const auto end_run = [&] {
    if (run.is_empty()) return;
    overwrite({run, segment.cost, segment.witness});
    improved = true;
  };
  for (Position position = segment.span.begin; position < segment.span.end;) {
    const auto [span, known] = stretch_from(position);
    Span better = span.within(segment.span);
    position = better.end;
    if (known != nullptr) better = axis_.where_positive(better, known->cost - segment.cost, false);
    if (better.is_empty()) continue;
    if (better.begin != run.end) {
      end_run();
      run.begin = better.begin;
    }
    run.end = better.end;
  }
  end_run();
  return improved;
}

void Envelope::split_at(const Position& position) {
  const auto next = segments_.upper_bound(position);
  if (next == segments_.end() || next->second.span.begin >= position) return;
  Segment first_part = next->second;
  first_part.span.end = next->second.span.begin = position;
  segments_.emplace_hint(next, position, std::move(first_part));
}

void Envelope::overwrite(Segment segment) {
  ++version_;
  const Span span = segment.span;
  split_at(span.begin);
  split_at(span.end);
  const auto next =
      segments_.erase(segments_.upper_bound(span.begin), segments_.upper_bound(span.end));
  // Segments are not empty, and do not overlap.
  assert(!span.is_empty() && (next == segments_.end() || next->second.span.begin >= span.end));
  assert(next == segments_.begin() || std::prev(next)->first <= span.begin);
  segments_.emplace_hint(next, span.end, std::move(segment));
}

Position Envelope::end_below(const Span& span, const std::optional<Rational>& ceiling) const {
  const Span above = ceiling ? first_beaten(span, {*ceiling}) : Span{};
  return above.is_empty() ? span.end : above.begin;
}

Span Envelope::first_beaten(Span span, const Line& floor, bool integral_costs) const {
  for (auto next = segments_.upper_bound(span.begin); !span.is_empty(); ++next) {
    if (next == segments_.end()) break;
    const Segment& known = next->second;
    if (known.span.begin > span.begin) return span.within({span.begin, known.span.begin});
    Line room = known.cost - floor;
    if (integral_costs) room.intercept -= 1;

    // Most segments are out of reach even at their better end.
    const Position& better_end = room.slope.sign() > 0 ? known.span.end : span.begin;
    if (better_end.is_infinite || room.at(better_end.t).sign() >= 0) {
      Span beaten = axis_.where_positive(span.within(known.span), room, integral_costs);
      if (!beaten.is_empty()) return beaten;
    }
    span.begin = known.span.end;
  }
  return span;
}

}  // namespace gnomon
