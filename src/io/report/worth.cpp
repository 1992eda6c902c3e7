#include "io/report/worth.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "io/report/side.hpp"

namespace gnomon {
namespace {

/// Positive for any number but 0, however small.
double size_of(const Rational& value) {
  if (value.sign() == 0) return 0;
  return std::max(std::abs(value.to_double()), std::numeric_limits<double>::min());
}

/// The least distance from the optimum that the bounds allow.
double proven_change(const Bracket& bracket, const Rational& optimum) {
  if (bracket.low && *bracket.low > optimum) return size_of(*bracket.low - optimum);
  return bracket.high && *bracket.high < optimum ? size_of(*bracket.high - optimum) : 0;
}

double larger_dual(const Price& price) {
  return std::max(size_of(price.lp_dual.value_or(0)), size_of(price.fixed_dual.value_or(0)));
}

void raise_to(double& largest, double size) {
  largest = std::max(largest, size);
}

Finding<Change> change_past_tiny_steps(const PriceSide& side, const Rational& optimum) {
  const auto [is_proven, change] = side.first_change(optimum);
  if (!is_proven || change == 0) return side.outlook().next_change;
  return {true, Change{side.first_step(), change ? std::optional(optimum + *change) : change}};
}

void find_settled_sign(Worth& worth, const Price& price, const Rational& optimum) {
  for (const PriceSide& side : sides_of(price)) {
    const PriceSide other{price, -side.sign};
    const auto [is_proven, change] = side.first_change(optimum);
    if (!side.is_discrete() || !is_proven || other.first_change(optimum).is_proven) continue;
    worth.settled_sign = side.sign;
    worth.is_blocked = !change;
  }
}

Worth worth_at_optimum(const Price& price, const Rational& optimum) {
  Worth worth;
  bool is_open = false;
  bool jumps = false;
  for (const PriceSide& side : sides_of(price)) {
    const Outlook& outlook = side.outlook();
    if (side.jumps_at_once()) {
      jumps = true;
      if (const auto& jump = outlook.next_jump.value; jump && jump->objective)
        raise_to(worth.jump, size_of(*jump->objective - optimum));
    } else if (side.has_tiny_step()) {
      const Finding<Change> next = change_past_tiny_steps(side, optimum);
      is_open = is_open || (!next.is_proven && (!outlook.by || outlook.by->at == price.today));
      if (next.value) {
        const double change = size_of(next.value->objective.value_or(optimum) - optimum);
        const bool is_at_once = side.is_within_noise(next.value->at);
        jumps = jumps || is_at_once;
        raise_to(is_at_once ? worth.jump : worth.per_unit,
                 is_at_once ? change : change / size_of(next.value->at - price.today));
      }
    } else if (const Finding<Rational> first = side.first_change(optimum); first.value) {
      raise_to(worth.per_unit, size_of(*first.value / (side.is_discrete() ? price.curve.step : 1)));
    } else if (first.is_proven) {
      jumps = true;
    } else if (!side.is_discrete()) {
      is_open = true;
      worth.dual = larger_dual(price);
    } else {
      is_open = is_open || !outlook.by || outlook.by->at == price.today;
    }

    if (const auto& by = outlook.by; by && by->at != price.today) {
      is_open = is_open || by->status == Status::limit;
      jumps = jumps || by->status == Status::infeasible;
      const double change = proven_change(side.bracket(), optimum);
      if (side.jumps_at_once()) {
        raise_to(worth.jump, change);
      } else {
        raise_to(worth.per_unit, change / size_of(by->at - price.today));
      }
    }
    const std::optional<Change>& next = outlook.next_change.value;
    if (next && next->objective && next->at != price.today)
      raise_to(worth.nearby, size_of(*next->objective - optimum) / size_of(next->at - price.today));
  }
  if (jumps) worth.kind = Worth::Kind::jumps;
  if (is_open) worth.kind = Worth::Kind::open;
  if (worth.per_unit > 0) worth.kind = Worth::Kind::priced;
  if (worth.kind == Worth::Kind::open && worth.jump == 0) find_settled_sign(worth, price, optimum);
  return worth;
}

Worth worth_as_repair(const Price& price) {
  Worth worth;
  for (const PriceSide& side : sides_of(price)) {
    const auto& [is_proven, repair] = side.outlook().next_change;
    const std::optional<WhatIf>& by = side.outlook().by;
    if (repair) raise_to(worth.nearby, 1 / size_of(repair->at - price.today));
    if (by && (by->objective || by->status == Status::unbounded))
      raise_to(worth.nearby, 1 / size_of(by->at - price.today));
    if (!is_proven) worth.kind = Worth::Kind::open;
  }
  if (worth.nearby > 0) worth.kind = Worth::Kind::priced;
  return worth;
}

}  // namespace

Worth worth_of(const Price& price, const Prices& table) {
  const Solution& today = table.solution;
  if (has_prices_today(table) && today.objective) return worth_at_optimum(price, *today.objective);
  if (today.status == Status::infeasible) return worth_as_repair(price);
  if (const double dual = larger_dual(price); dual > 0) return {Worth::Kind::priced, dual};
  return {price.lp_dual || price.fixed_dual ? Worth::Kind::worthless : Worth::Kind::open};
}

std::vector<const Price*> ordered(const Prices& prices, Order order) {
  std::vector<const Price*> rows;
  rows.reserve(prices.prices.size());
  for (const Price& price : prices.prices) rows.push_back(&price);
  if (order == Order::model || (order == Order::automatic && rows.size() <= rows_on_a_screen))
    return rows;
  std::vector<std::tuple<double, double, double, Worth::Kind, double>> ranks;
  for (const Price& price : prices.prices) {
    const Worth worth = worth_of(price, prices);
    ranks.emplace_back(-worth.per_unit, -worth.jump, -worth.dual, worth.kind, -worth.nearby);
  }
  std::ranges::stable_sort(rows, {},
                           [&](const Price* price) { return ranks[price - prices.prices.data()]; });
  return rows;
}

}  // namespace gnomon
