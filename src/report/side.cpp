#include "report/side.hpp"

#include <algorithm>

namespace gnomon {

bool Side::jumps_at_once() const {
  const std::optional<Change>& jump = outlook().next_jump.value;
  return !is_discrete() && (outlook().jumps_at_once || (jump && jump->at == price.today));
}

Rational Side::first_step() const {
  const Rational steps = price.today / price.curve.step;
  const Integer origin = price.curve.relation == Relation::at_least ? steps.ceil() : steps.floor();
  return price.curve.step * (origin + sign);
}

Finding<Rational> Side::first_change(const Rational& optimum) const {
  Finding<Rational> change = outlook().marginal;
  if (!is_discrete()) {
    if (change.value) *change.value *= sign;
    return change;
  }
  const std::optional<WhatIf>& by = outlook().by;
  if (change.is_proven || !by || by->at != first_step()) return change;
  if (by->status == Status::optimal && by->objective) return {true, *by->objective - optimum};
  return {by->status == Status::infeasible};
}

Bracket Side::bracket() const {
  const WhatIf by = outlook().by.value_or(WhatIf{});
  if (price.curve.sense == Sense::minimize) return {by.bound, by.objective};
  return {by.objective, by.bound};
}

bool any_side(const Prices& prices, const std::function<bool(const Side&)>& test) {
  return std::ranges::any_of(prices.prices, [&](const Price& price) {
    return std::ranges::any_of(sides_of(price), test);
  });
}

}  // namespace gnomon
