#include "sensitivity/curve/assembly.hpp"

#include "sensitivity/curve/periodicity.hpp"

namespace gnomon {
namespace {

/// The whole known curve, on the axis of one of its halves.
class View {
 public:
  View(const Half& own, const Position& own_end, const Half& other, const Position& other_end)
      : own_(own), axis_(own.units.scale.axis()), curve_(axis_) {
    const Position zero = axis_.before(0);
    const Span ahead{zero, std::min(own_end, own.proven)};
    const Span behind{zero, std::min(other_end, other.proven)};
    is_complete_ = own.is_complete && own_end.is_infinite;
    known_ = {std::min(zero, axis_.mirrored(behind.end)), ahead.end};
    if (!behind.is_empty()) known_.end = std::max(known_.end, axis_.after(0));
    for (const Segment& segment : own.envelope.segments_in(ahead)) curve_.insert(segment);
    for (const auto& [span, cost, witness] : other.envelope.segments_in(behind)) {
      curve_.insert({{axis_.mirrored(span.end), axis_.mirrored(span.begin)},
                     {cost.intercept, -cost.slope},
                     witness ? std::make_shared<const PointLine>(witness->mirrored()) : nullptr});
    }
    // An infeasible tail behind is known for ever, and one period of it is enough to end a pattern.
    if (other.is_complete && other_end.is_infinite && !other.period && own.period) {
      known_.begin = known_.begin.plus(-own.period->period * 2);
    }
  }

  [[nodiscard]] const Envelope& curve() const { return curve_; }

  /// The tail ahead, and the values of t that the pieces must cover for it.
  [[nodiscard]] std::pair<Tail, std::pair<Rational, Rational>> tail() const {
    if (!is_complete_) return edge(Tail::Kind::unknown, last_known());
    if (!own_.period) {
      const auto last = curve_.stretch_before(Position::infinity(), known_.begin);
      const bool any_feasible = last.span.begin > known_.begin;
      return edge(Tail::Kind::infeasible, any_feasible ? axis_.last({{}, last.span.begin}) : 0);
    }
    const Rational& unit = own_.units.scale.unit;
    const auto [threshold, period, shift] =
        least_period(curve_, *own_.period, known_.begin, 1 / unit);
    return {{Tail::Kind::periodic, own_.units.argument(threshold), period * unit,
             own_.units.rate(shift) * unit},
            {threshold, threshold + period}};
  }

 private:
  [[nodiscard]] std::pair<Tail, std::pair<Rational, Rational>> edge(Tail::Kind kind,
                                                                    const Rational& t) const {
    return {{kind, own_.units.argument(t)}, {t, t}};
  }

  /// A real curve may be proven up to a number but not at it, and then gives up its last bit.
  [[nodiscard]] Rational last_known() const {
    if (known_.is_empty()) return -1;
    if (axis_.is_discrete || known_.end.is_after) return axis_.last(known_);
    return (curve_.stretch_before(known_.end, axis_.before(0)).span.begin.t + known_.end.t) / 2;
  }

  const Half& own_;
  Axis axis_;
  Envelope curve_;
  Span known_;
  bool is_complete_ = false;
};

Rational end_value(const Piece& piece) {
  return piece.value + piece.slope * (piece.to - piece.from);
}

/// Extends the piece by the next, if they lie on one line with no gap between them.
bool merge(Piece& piece, const Piece& next, const Rational& step) {
  if (next.from != piece.to + step) return false;
  const bool is_point = piece.from == piece.to;
  const bool next_is_point = next.from == next.to;
  Rational slope = is_point ? next.slope : piece.slope;
  if (is_point && next_is_point && step.sign() != 0) slope = (next.value - piece.value) / step;
  if (next.value != end_value(piece) + slope * step || (!next_is_point && next.slope != slope))
    return false;
  piece.slope = slope;
  piece.to = next.to;
  return true;
}

Piece piece_of(const Segment& segment, const Half& up, const Family* family) {
  const Rational& first = segment.span.begin.t;
  const Rational last = up.units.scale.axis().last(segment.span);
  Piece piece{up.units.argument(first), up.units.argument(last),
              up.units.objective.at(segment.cost.at(first)),
              first == last ? 0 : up.units.rate(segment.cost.slope)};
  if (family == nullptr) return piece;
  for (const Rational& t : {last, first}) {
    Point point = segment.witness->at(t);
    family->check(point, t, segment.cost.at(t));
    piece.solution = family->decode(point);
  }
  piece.solution_slope = family->decode(segment.witness->direction());
  for (Rational& rate : piece.solution_slope) rate = first == last ? 0 : rate / up.units.scale.unit;
  return piece;
}

}  // namespace

Curve assemble(Sense sense, const std::array<Half, 2>& halves, const std::array<Position, 2>& ends,
               const Family* family) {
  const auto& [down, up] = halves;
  const View upward(up, ends[1], down, ends[0]);
  const auto [above, high] = upward.tail();
  const auto [below, low] = View(down, ends[0], up, ends[1]).tail();
  Curve curve{sense, up.units.scale.relation, up.units.scale.step, {}, below, above};

  const Span listed = up.units.scale.axis().closed(std::min(-low.second, high.first),
                                                   std::max(high.second, -low.first));
  for (const Segment& segment : upward.curve().segments_in(listed)) {
    Piece piece = piece_of(segment, up, family);
    if (family != nullptr || curve.pieces.empty() ||
        !merge(curve.pieces.back(), piece, curve.step)) {
      curve.pieces.push_back(std::move(piece));
    }
  }
  return curve;
}

}  // namespace gnomon
