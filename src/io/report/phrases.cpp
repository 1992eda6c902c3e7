#include "io/report/phrases.hpp"

#include "io/report/wording.hpp"

namespace gnomon {
namespace {

constexpr const char* no_solution = "no solution";
constexpr const char* not_reached = "not reached";
constexpr const char* not_sought = "not sought";

/// Why a finding beyond the first is missing.
std::string missing(const PriceSide& side, const Prices& prices) {
  if (!side.price.is_complete) return not_reached;
  return prices.is_quick ? "" : not_sought;
}

}  // namespace

std::string Phrases::today(const Price& price) const {
  const std::string symbol(price.parameter.is_direction ? "t ="
                                                        : relation_symbol(price.curve.relation));
  return symbol + " " + place({price, 1}, price.today);
}

std::string Phrases::number(const std::optional<Rational>& value) const {
  return value ? numerals_.brief(*value) : "";
}

std::string Phrases::at_first(const PriceSide& side) const {
  if (side.jumps_at_once()) {
    const std::optional<Change>& jump = side.outlook().next_jump.value;
    if (!jump) return "jumps";
    return jump->objective ? "jumps by " + numerals_.change(*jump->objective - optimum())
                           : no_solution;
  }
  if (side.has_tiny_step()) return past_tiny_steps(side);
  const auto [is_proven, change] = side.first_change(optimum());
  if (!is_proven) {
    const bool was_sought = !side.price.is_complete && !(prices_.is_quick && side.is_discrete());
    return was_sought ? not_reached : not_sought;
  }
  if (!change) return no_solution;
  if (!side.is_discrete() || change->sign() == 0) return per_unit(*change);
  return numerals_.change(*change) + " at " + place(side, side.first_step());
}

std::string Phrases::past_tiny_steps(const PriceSide& side) const {
  const auto& end_of_price = side.outlook().holds_to;
  if (side.outlook().next_change.is_proven ||
      (end_of_price && !side.is_within_noise(*end_of_price)))
    return next_change(side);
  const auto [is_proven, change] = side.first_change(optimum());
  if (is_proven && change != 0)
    return (change ? numerals_.change(*change) : no_solution) + " at once";
  if (const auto end = side.end_of_slack(); end && !side.is_within_noise(*end))
    return "0 at least to " + place(side, *end);
  return side.price.is_complete || prices_.is_quick ? not_sought : not_reached;
}

std::string Phrases::until(const PriceSide& side) const {
  if (side.is_discrete() || side.jumps_at_once()) return "";
  const auto& [is_proven, change] = side.outlook().next_change;
  if (const auto& end = side.outlook().holds_to) return "at least " + place(side, *end);
  if (!is_proven) return missing(side, prices_);
  return change ? place(side, change->at) : "no end";
}

std::string Phrases::next_change(const PriceSide& side) const {
  const auto& [is_proven, change] = side.outlook().next_change;
  if (const auto& end = side.outlook().holds_to) return "0 at least to " + place(side, *end);
  if (!is_proven) return missing(side, prices_);
  if (!change) return "never";
  const bool is_at_once = side.has_tiny_step() && side.is_within_noise(change->at);
  return (change->objective ? numerals_.change(*change->objective - optimum()) : no_solution) +
         (is_at_once ? " at once" : " at " + place(side, change->at));
}

std::string Phrases::next_jump(const PriceSide& side) const {
  if (side.has_tiny_step()) return "";
  if (side.is_discrete()) return next_change(side);
  if (side.jumps_at_once()) return "at once";
  const auto& [is_proven, jump] = side.outlook().next_jump;
  if (!is_proven) return missing(side, prices_);
  if (!jump) return "never";
  if (!jump->objective) return no_solution + (" past " + place(side, jump->at));
  // At a jump the better value holds, which may be the one before it.
  const Curve::Value there = side.price.curve.at(jump->at);
  const bool is_past = there.status == Status::optimal && there.objective != *jump->objective;
  return "to " + numerals_.beside(*jump->objective, optimum()) + (is_past ? " past " : " at ") +
         place(side, jump->at);
}

std::string Phrases::after_move(const PriceSide& side) const {
  const std::optional<WhatIf>& by = side.outlook().by;
  if (!by) return not_reached;
  if (by->status == Status::infeasible) return no_solution;
  if (by->status == Status::unbounded) return "unbounded";
  if (by->at == side.price.today) return "no move";
  const auto shown = [&](const Rational& objective) {
    return prices_.solution.objective ? numerals_.change(objective - optimum())
                                      : numerals_.brief(objective);
  };
  if (by->status == Status::optimal && by->objective) return shown(*by->objective);
  const auto [low, high] = side.bracket();
  if (low && high) return shown(*low) + " to " + shown(*high);
  if (low) return shown(*low) + " or more";
  return high ? shown(*high) + " or less" : not_reached;
}

std::string Phrases::long_run(const PriceSide& side) const {
  const auto& [is_proven, price] = side.outlook().long_run_price;
  if (!is_proven) return missing(side, prices_);
  return price ? per_unit(*price * side.sign) : no_solution;
}

std::string Phrases::repair(const PriceSide& side) const {
  const auto& [is_proven, change] = side.outlook().next_change;
  if (!is_proven) return missing(side, prices_);
  if (!change) return "never";
  return "at " + place(side, change->at) +
         (change->objective ? ", optimum " + numerals_.brief(*change->objective) : ", unbounded");
}

std::string Phrases::per_unit(const Rational& change) const {
  return change.sign() == 0 ? "0" : numerals_.change(change) + " per unit";
}

std::string Phrases::place(const PriceSide& side, const Rational& at) const {
  return numerals_.beside(at, side.price.today);
}

}  // namespace gnomon
