#include "sensitivity/special/edges.hpp"

#include <algorithm>

namespace gnomon {
namespace {

Tail& tail_toward(Curve& curve, int sign) {
  return sign < 0 ? curve.below : curve.above;
}

bool lies_beyond(const Finding<Change>& change, int sign, const Rational& edge) {
  return change.value && (change.value->at - edge) * sign >= 0;
}

void start_piece_at(Piece& piece, const Rational& from) {
  for (std::size_t j = 0; j < piece.solution.size(); ++j)
    piece.solution[j] += piece.solution_slope[j] * (from - piece.from);
  piece.from = from;
}

/// The outermost piece is flat and ends at the edge. The tail starts as far in as that piece
/// allows.
void add_constant_tail(Curve& curve, int sign, const Rational& edge) {
  const auto outer = [&](const Rational& one, const Rational& other) {
    return sign < 0 ? std::min(one, other) : std::max(one, other);
  };
  const auto inner = [&](const Rational& one, const Rational& other) {
    return one + other - outer(one, other);
  };
  const Rational period = curve.step == 0 ? 1 : curve.step;
  Piece& flat = sign < 0 ? curve.pieces.front() : curve.pieces.back();
  Rational from = sign < 0 ? flat.to : flat.from;
  if (curve.at(from).objective != flat.value) from += period * sign;
  from = inner(from, edge - period * sign);

  Rational end = from + period * sign;
  const Tail& other = tail_toward(curve, -sign);
  if (other.kind == Tail::Kind::periodic) end = outer(end, other.from);
  if (sign < 0) {
    start_piece_at(flat, end);
  } else {
    flat.to = end;
  }
  tail_toward(curve, sign) = {Tail::Kind::periodic, from, period, 0};
}

}  // namespace

void forget_beyond(Price& price, int sign, const Rational& edge) {
  Outlook& outlook = sign < 0 ? price.down : price.up;
  const bool has_no_jumps = price.curve.step != 0;
  if (!outlook.next_change.value || lies_beyond(outlook.next_change, sign, edge))
    outlook.next_change = {};
  if (!has_no_jumps && (!outlook.next_jump.value || lies_beyond(outlook.next_jump, sign, edge)))
    outlook.next_jump = {};
  outlook.long_run_price = {};
  // Two unknown tails that overlap leave no known point.
  price.curve.pieces.clear();
  tail_toward(price.curve, sign) = {.from = price.today - sign};
}

void continue_beyond(Price& price, int sign, const Rational& edge,
                     const std::function<std::optional<bool>()>& is_feasible_there) {
  Outlook& outlook = sign < 0 ? price.down : price.up;
  const Status at_edge = price.curve.at(edge).status;
  std::optional<bool> is_feasible;
  if (at_edge != Status::limit) is_feasible = at_edge == Status::optimal;
  for (Finding<Change>* change : {&outlook.next_change, &outlook.next_jump}) {
    if (!lies_beyond(*change, sign, edge)) continue;
    change->value.reset();
    is_feasible = true;
  }
  if (at_edge == Status::optimal) add_constant_tail(price.curve, sign, edge);
  if (!outlook.long_run_price.is_proven) return;
  if (!is_feasible) is_feasible = is_feasible_there();
  outlook.long_run_price = {is_feasible.has_value()};
  if (is_feasible.value_or(false)) outlook.long_run_price.value = 0;
  price.is_complete = price.is_complete && is_feasible.has_value();
}

}  // namespace gnomon
