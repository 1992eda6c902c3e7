#include "io/report/side.hpp"

#include <algorithm>

#include "base/number/arithmetic.hpp"

namespace gnomon {

bool PriceSide::jumps_at_once() const {
  const std::optional<Change>& jump = outlook().next_jump.value;
  return !is_discrete() && (outlook().jumps_at_once || (jump && jump->at == price.today));
}

bool PriceSide::has_tiny_step() const {
  return !price.curve.step.is_integer() && is_within_noise(price.today + price.curve.step);
}

bool PriceSide::is_within_noise(const Rational& at) const {
  constexpr std::int64_t inverse_noise = 100'000'000'000;
  return abs(at - price.today) * inverse_noise < (price.today.sign() == 0 ? 1 : abs(price.today));
}

std::optional<Rational> PriceSide::end_of_slack() const {
  const Relation tightened = sign > 0 ? Relation::at_least : Relation::at_most;
  if (price.curve.relation != tightened || !price.slack) return std::nullopt;
  return price.today + *price.slack * sign;
}

Rational PriceSide::first_step() const {
  const Rational steps = price.today / price.curve.step;
  const Integer origin = price.curve.relation == Relation::at_least ? steps.ceil() : steps.floor();
  return price.curve.step * (origin + sign);
}

Finding<Rational> PriceSide::first_change(const Rational& optimum) const {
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

Bracket PriceSide::bracket() const {
  const WhatIf by = outlook().by.value_or(WhatIf{});
  if (price.curve.sense == Sense::minimize) return {by.bound, by.objective};
  return {by.objective, by.bound};
}

bool has_bands(const Prices& prices) {
  return std::ranges::any_of(prices.prices,
                             [](const Price& price) { return price.band.has_value(); });
}

bool any_side(const Prices& prices, const std::function<bool(const PriceSide&)>& test) {
  return std::ranges::any_of(prices.prices, [&](const Price& price) {
    return std::ranges::any_of(sides_of(price), test);
  });
}

}  // namespace gnomon
