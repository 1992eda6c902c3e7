#include "sensitivity/costs/half_range.hpp"

namespace gnomon {
namespace {

/// A half as the model's author sees it.
class HalfReading {
 public:
  HalfReading(const Encoding& encoding, const HalfRange& half, const CostPrice& price)
      : encoding_(encoding),
        half_(half),
        price_(price),
        sign_(half.delta.unit.sign()),
        slope_unit_(encoding.objective(encoding.program().scale) / half.delta.unit) {}

  [[nodiscard]] Rational value(const Plan& plan) const { return plan.cost.slope * slope_unit_; }

  [[nodiscard]] Finding<CostChange> first_change() const {
    if (half_.corners.empty()) return {half_.is_straight};
    const auto& [t, beyond, cost] = half_.corners.front();
    return {true, CostChange{argument(t), objective(half_.start, t),
                             beyond ? std::optional(value(*beyond)) : std::nullopt}};
  }

  /// Outward from today, beginning with today's solution. That piece may have no length, and so has
  /// the last one of a straight tail.
  [[nodiscard]] std::vector<Piece> pieces() const {
    std::vector<Piece> found;
    const Plan* plan = &half_.start;
    Rational near;
    for (const auto& [t, beyond, cost] : half_.corners) {
      found.push_back(piece(*plan, near, t));
      plan = beyond ? &*beyond : nullptr;
      near = t;
    }
    if (found.empty() || half_.is_straight) found.push_back(piece(*plan, near, near));
    return found;
  }

  [[nodiscard]] Tail tail() const {
    const std::vector<Corner>& corners = half_.corners;
    const Rational from = corners.empty() ? price_.today : argument(corners.back().t);
    if (half_.is_straight) {
      return {Tail::Kind::periodic, from, 1,
              value(corners.empty() ? half_.start : *corners.back().beyond)};
    }
    const bool is_unbounded = !corners.empty() && !corners.back().beyond;
    return {is_unbounded ? Tail::Kind::unbounded : Tail::Kind::unknown, from};
  }

 private:
  [[nodiscard]] Rational argument(const Rational& t) const {
    return price_.today + half_.delta.unit * t;
  }
  [[nodiscard]] Rational objective(const Plan& plan, const Rational& t) const {
    const bool is_stated = !half_.corners.empty() && half_.corners.front().t == t;
    const std::optional<Rational> cost = is_stated ? half_.corners.front().cost : std::nullopt;
    return encoding_.objective(encoding_.program().value_of(cost.value_or(plan.cost.at(t))));
  }

  [[nodiscard]] Piece piece(const Plan& plan, const Rational& near, const Rational& far) const {
    const Rational& from = sign_ > 0 ? near : far;
    Piece result{argument(from), argument(sign_ > 0 ? far : near), objective(plan, from),
                 value(plan)};
    if (price_.parameter.whole_curve) {
      result.solution = encoding_.decode(*plan.point);
      result.solution_slope.resize(result.solution.size());
    }
    return result;
  }

  const Encoding& encoding_;
  const HalfRange& half_;
  const CostPrice& price_;
  int sign_;
  Rational slope_unit_;
};

void begin_at(Piece& piece, const Rational& from) {
  piece.value += piece.slope * (from - piece.from);
  piece.from = from;
}

/// Starts each straight tail at the last corner, and lists just one period of it.
void fit_straight_tails(Curve& curve) {
  const bool is_one_line = curve.pieces.size() == 1;
  const bool is_straight_below = curve.below.kind == Tail::Kind::periodic;
  const bool is_straight_above = curve.above.kind == Tail::Kind::periodic;
  if (is_straight_below) {
    if (!is_one_line || !is_straight_above) curve.below.from = curve.pieces.front().to;
    begin_at(curve.pieces.front(), curve.below.from - 1);
  }
  if (is_straight_above) {
    if (!is_one_line || !is_straight_below) curve.above.from = curve.pieces.back().from;
    curve.pieces.back().to = curve.above.from + 1;
  }
}

}  // namespace

void describe_cost(const Encoding& encoding, const HalfRange& down, const HalfRange& up,
                   CostPrice& price) {
  const HalfReading below(encoding, down, price);
  const HalfReading above(encoding, up, price);
  price.value = above.value(up.start);
  price.down = below.first_change();
  price.up = above.first_change();
  price.is_complete = down.is_finished && up.is_finished;

  std::vector<Piece> pieces = below.pieces();
  std::ranges::reverse(pieces);
  std::vector<Piece> upper = above.pieces();
  pieces.back().to = upper.front().to;
  std::move(upper.begin() + 1, upper.end(), std::back_inserter(pieces));
  Curve& curve = price.curve;
  curve.pieces = std::move(pieces);
  curve.below = below.tail();
  curve.above = above.tail();
  fit_straight_tails(curve);
  if (curve.pieces.size() > 1)
    std::erase_if(curve.pieces, [](const Piece& piece) { return piece.from == piece.to; });
}

}  // namespace gnomon
