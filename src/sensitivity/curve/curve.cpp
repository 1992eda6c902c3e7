#include "gnomon/curve.hpp"

#include <algorithm>

namespace gnomon {

Curve::Value Curve::at(const Rational& b) const {
  Rational point = b;
  if (step.sign() != 0 && !(b / step).is_integer()) {
    if (relation != Relation::at_least && relation != Relation::at_most)
      return {Status::infeasible};
    point = step * (relation == Relation::at_least ? (b / step).ceil() : (b / step).floor());
  }

  Rational gain;
  for (const auto& [sign, tail] : {std::pair{1, &above}, std::pair{-1, &below}}) {
    const Rational beyond = (point - tail->from) * sign;
    if (tail->kind != Tail::Kind::periodic || beyond < tail->period) continue;
    const Integer turns = (beyond / tail->period).floor() * sign;
    point -= tail->period * turns;
    gain = tail->shift * turns;
    break;
  }
  const auto is_in_tail = [&](Tail::Kind kind) {
    return (above.kind == kind && point > above.from) || (below.kind == kind && point < below.from);
  };
  if (is_in_tail(Tail::Kind::unknown)) return {Status::limit};
  if (is_in_tail(Tail::Kind::unbounded)) return {Status::unbounded};

  Value best{Status::infeasible};
  auto piece = std::partition_point(pieces.begin(), pieces.end(),
                                    [&](const Piece& one) { return one.to < point; });
  for (; piece != pieces.end() && piece->from <= point; ++piece) {
    const Rational value = piece->value + piece->slope * (point - piece->from) + gain;
    const bool better = sense == Sense::minimize ? value < best.objective : value > best.objective;
    if (best.status == Status::infeasible || better) best = {Status::optimal, value};
  }
  return best;
}

}  // namespace gnomon
