#include "sensitivity/costs/half_range.hpp"

namespace gnomon {
namespace {

/// A half as the model's author sees it.
struct HalfReading {
  HalfReading(const Encoding& encoding, const HalfRange& half, const CostPrice& price);

  Finding<CostChange> first_change;

  /// Outward from today, beginning with today's solution. That piece may have no length, and so has
  /// the last one of a straight tail.
  std::vector<Piece> pieces;
  Tail tail;
};

HalfReading::HalfReading(const Encoding& encoding, const HalfRange& half, const CostPrice& price)
    : first_change{half.is_straight} {
  const Program& program = encoding.program();
  const Rational& unit = half.delta.unit;
  const Rational slope_unit = encoding.objective(program.scale) / unit;
  const Plan* plan = &half.start;
  CostChange near{price.today, encoding.objective(program.value_of(plan->cost.intercept)),
                  plan->cost.slope * slope_unit};
  const auto add_piece = [&](const CostChange& far) {
    const CostChange& from = unit > 0 ? near : far;
    pieces.push_back({from.at, (unit > 0 ? far : near).at, from.objective, *near.value});
    if (!price.parameter.whole_curve) return;
    pieces.back().solution = encoding.decode(*plan->point);
    pieces.back().solution_slope.resize(pieces.back().solution.size());
  };
  for (const auto& [t, beyond, cost] : half.corners) {
    CostChange far{price.today + unit * t,
                   encoding.objective(program.value_of(cost ? *cost : plan->cost.at(t))),
                   beyond ? std::optional(beyond->cost.slope * slope_unit) : std::nullopt};
    if (pieces.empty()) first_change = {true, far};
    add_piece(far);
    near = std::move(far);
    if (beyond) plan = &*beyond;
  }
  if (pieces.empty() || half.is_straight) add_piece(near);
  tail = {near.value ? Tail::Kind::unknown : Tail::Kind::unbounded, near.at};
  if (half.is_straight) tail = {Tail::Kind::periodic, near.at, 1, *near.value};
}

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
  HalfReading below(encoding, down, price);
  HalfReading above(encoding, up, price);
  price.value = above.pieces.front().slope;
  price.down = std::move(below.first_change);
  price.up = std::move(above.first_change);
  price.is_complete = down.is_finished && up.is_finished;

  Curve& curve = price.curve;
  curve.pieces = std::move(below.pieces);
  std::ranges::reverse(curve.pieces);
  curve.pieces.back().to = std::move(above.pieces.front().to);
  std::move(above.pieces.begin() + 1, above.pieces.end(), std::back_inserter(curve.pieces));
  curve.below = std::move(below.tail);
  curve.above = std::move(above.tail);
  fit_straight_tails(curve);
  if (curve.pieces.size() > 1)
    std::erase_if(curve.pieces, [](const Piece& piece) { return piece.from == piece.to; });
}

}  // namespace gnomon
