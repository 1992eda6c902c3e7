#include "sensitivity/prices/candidates.hpp"

#include <cassert>
#include <limits>

#include "base/control/effort.hpp"
#include "sensitivity/curve/moving_rows.hpp"
#include "sensitivity/curve/outlook.hpp"

namespace gnomon {

/// Returns false if the piece is nowhere better than the envelope.
bool Candidates::add(const ParametricSimplex& simplex, const std::optional<Rational>& first,
                     const std::optional<Rational>& last) {
  const Axis axis = delta_.axis();
  const Span span{axis.before(std::max(first.value_or(0), Rational(0))),
                  last ? axis.after(*last) : Position::infinity()};
  // A piece between two steps says nothing, and the next one may.
  if (span.is_empty()) return true;
  if (!envelope_.insert({span, simplex.cost(), nullptr})) return false;
  if (aim_ == Aim::outlook) pieces_.emplace_back(span, simplex);
  return true;
}

void Candidates::offer(const Rational& cost) {
  envelope_.insert({range_, {cost}, nullptr});
}

void Candidates::follow(const ParametricSimplex& simplex, HybridLp& lp) {
  assert(!range_.end.is_infinite);
  if (aim_ == Aim::point) return offer(simplex.cost().at(simplex.t()));
  const std::array<std::optional<Rational>, 2> ends{simplex.reach(-1), simplex.reach(1)};
  add(simplex, ends[0], ends[1]);
  for (const int heading : {-1, 1}) {
    ParametricSimplex onward = simplex;
    std::optional<Rational> edge = ends[heading > 0 ? 1 : 0];
    int pieces_left =
        aim_ == Aim::curve ? effort::curve_pieces_ahead : std::numeric_limits<int>::max();
    while (edge && !is_crowded() && (heading < 0 || pieces_left-- > 0) &&
           (heading > 0 ? delta_.axis().before(*edge) <= goal() : *edge > range_.begin.t)) {
      if (lp.solve_at(onward, *edge, heading) != ParametricSimplex::State::optimal) break;
      const std::optional<Rational> near = std::exchange(edge, onward.reach(heading));
      if (!(heading > 0 ? add(onward, near, edge) : add(onward, edge, near))) break;
    }
  }
}

bool Candidates::is_crowded() const {
  return envelope_.size() > most_segments_;
}

Position Candidates::goal() const {
  if (is_crowded()) return range_.begin.plus(-1);
  return aim_ != Aim::outlook ? range_.end : last_to_prove({delta_.units, envelope_, range_.end});
}

Envelope Candidates::with_witnesses(int parameter) const {
  Envelope result(delta_.axis());
  for (auto piece = pieces_.rbegin(); piece != pieces_.rend(); ++piece) {
    auto [span, simplex] = *piece;
    const auto is_own = [&, &cost = simplex.cost()](const Segment& one) {
      return one.cost == cost;
    };
    if (std::ranges::none_of(envelope_.segments_in(span), is_own)) continue;
    const Rational& t = span.begin.t;
    simplex.go_to(t, 0);
    Point point = simplex.point();
    // A basis that is optimal at one t alone may lead to fractions.
    const bool is_point = !span.end.is_infinite && delta_.axis().last(span) == t;
    Point direction = is_point ? Point(point.size()) : simplex.direction();
    result.insert({span, simplex.cost(),
                   std::make_shared<const PointLine>(with_value(point, parameter, t), t,
                                                     with_value(direction, parameter, 1))});
  }
  return result;
}

}  // namespace gnomon
