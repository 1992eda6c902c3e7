#include "io/report/price_table.hpp"

#include <algorithm>

#include "base/number/arithmetic.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

/// How far the what-ifs move: "1", "5%", or "" if there are none.
std::string amount_moved(const Prices& prices, Numerals& numerals) {
  std::optional<Rational> amount;
  std::optional<Rational> share;
  bool is_relative = false;
  for (const Price& price : prices.prices) {
    if (!price.up.by) continue;
    const Rational move = price.up.by->at - price.today;
    is_relative = is_relative || (amount && *amount != move);
    amount = move;
    if (price.today.sign() != 0) share = move / abs(price.today);
  }
  if (is_relative && share) return numerals.brief(*share * 100) + "%";
  return amount ? numerals.brief(*amount) : "";
}

/// A model with both kinds of variable has fixed duals. A step tells nothing: an empty row has one.
bool is_linear(const Prices& prices) {
  const auto has_fixed_dual = [](const PriceSide& side) {
    return side.price.fixed_dual.has_value();
  };
  return any_side(prices, std::not_fn(&PriceSide::is_discrete)) &&
         (prices.is_fixed || !any_side(prices, has_fixed_dual));
}

}  // namespace

PriceTable::PriceTable(const Prices& prices, Numerals& numerals)
    : prices_(prices), phrases_(prices, numerals), amount_(amount_moved(prices, numerals)) {
  const auto any_has = [&](std::optional<Rational> Price::*field) {
    return std::ranges::any_of(prices.prices,
                               [&](const Price& price) { return (price.*field).has_value(); });
  };
  has_slack_ = any_has(&Price::slack);
  if (!has_only_duals(prices)) choose_side_columns();
  if (prices.solution.status == Status::infeasible) return;

  // The duals are for comparison, or stand in for slopes that a limit left out.
  const bool lacks_slopes = any_side(prices, &PriceSide::lacks_slope);
  if (has_sides() && !lacks_slopes && (prices.is_quick || is_linear(prices))) return;
  has_lp_dual_ = any_has(&Price::lp_dual);
  has_fixed_dual_ = any_has(&Price::fixed_dual);
}

void PriceTable::choose_side_columns() {
  const auto add = [&](SideColumn column, const std::function<bool(const PriceSide&)>& is_shown) {
    if (any_side(prices_, is_shown)) columns_.push_back(std::move(column));
  };
  const auto has_next_change = [](const PriceSide& side) {
    return side.outlook().next_change.is_proven;
  };
  const auto lacks_next_change = std::not_fn(has_next_change);
  const auto has_reach = [&](const PriceSide& side) {
    return has_next_change(side) || side.outlook().holds_to;
  };
  const SideColumn move{&Phrases::after_move, "by " + amount_};
  const bool is_discrete = !any_side(prices_, std::not_fn(&PriceSide::is_discrete));

  if (prices_.solution.status == Status::infeasible) {
    add({&Phrases::repair, "has a solution"}, has_next_change);
    if (!amount_.empty()) columns_.push_back({move.cell, "optimum " + move.heading});
  } else if (is_discrete && !prices_.is_quick && !any_side(prices_, lacks_next_change)) {
    columns_.push_back({&Phrases::next_change, "first change"});
    if (!amount_.empty()) columns_.push_back(move);
  } else {
    // A what-if of one step says all that this column would.
    const char* heading =
        any_side(prices_, &PriceSide::has_tiny_step) ? "first change" : "one step";
    add({&Phrases::at_first, is_discrete ? heading : "at first"}, [](const PriceSide& side) {
      const std::optional<WhatIf>& by = side.outlook().by;
      return !side.is_discrete() || !by || by->at != side.first_step();
    });
    if (!prices_.is_quick || is_linear(prices_)) {
      add({&Phrases::until, "until"}, [&](const PriceSide& side) {
        return !side.is_discrete() && !side.jumps_at_once() && has_reach(side);
      });
    }
    if (!amount_.empty()) columns_.push_back(move);
    if (!prices_.is_quick) {
      add({&Phrases::next_jump, "next jump", "the next jump"}, [&](const PriceSide& side) {
        if (side.has_tiny_step()) return false;
        return side.is_discrete() ? has_reach(side) : side.outlook().next_jump.is_proven;
      });
    }
  }
  if (prices_.is_quick || prices_.is_unbounded_where_feasible) return;
  add({&Phrases::long_run, "long run", "the long run"},
      [](const PriceSide& side) { return side.outlook().long_run_price.is_proven; });
}

std::vector<std::string> PriceTable::cells_of(const PriceSide& side) const {
  std::vector<std::string> cells;
  cells.reserve(columns_.size());
  for (const SideColumn& column : columns_) cells.push_back((phrases_.*column.cell)(side));
  return cells;
}

Table PriceTable::side_by_side(const std::vector<TableLine>& lines) const {
  Table table{{{"", {"Constraint"}}, {"", {"Today"}}}};
  if (has_slack_) table.groups.push_back({"", {"Slack"}});
  for (const std::string direction : {"lowered", "raised"}) {
    if (!has_sides()) break;
    const bool is_feasible = has_prices_today(prices_);
    table.groups.push_back({(is_feasible ? "Change in optimum if " : "If ") + direction, {}});
    for (const SideColumn& column : columns_) table.groups.back().columns.push_back(column.heading);
  }
  Table::Group duals{has_only_duals(prices_) ? "Unproven price per unit" : "", {}};
  if (has_lp_dual_) duals.columns.emplace_back("LP dual");
  if (has_fixed_dual_) duals.columns.emplace_back("Fixed dual");
  if (!duals.columns.empty()) table.groups.push_back(std::move(duals));

  for (const auto& [price, summary] : lines) {
    std::vector<std::string>& row = table.rows.emplace_back();
    if (price == nullptr) {
      row = {summary};
      continue;
    }
    row = {plain_name(price->parameter.name), phrases_.today(*price)};
    if (has_slack_) row.push_back(phrases_.number(price->slack));
    for (const PriceSide& side : sides_of(*price))
      std::ranges::move(cells_of(side), back_inserter(row));
    if (has_lp_dual_) row.push_back(phrases_.number(price->lp_dual));
    if (has_fixed_dual_) row.push_back(phrases_.number(price->fixed_dual));
  }
  return table;
}

// The duals have no direction, so they stand beside the name, before the column that names one.
Table PriceTable::stacked(const std::vector<TableLine>& lines) const {
  Table table{{{"", {"Constraint"}}, {"", {"Today"}}}};
  Table::Group duals{"Dual", {}};
  if (has_lp_dual_) duals.columns.emplace_back("LP");
  if (has_fixed_dual_) duals.columns.emplace_back("fixed");
  if (!duals.columns.empty()) table.groups.push_back(std::move(duals));
  table.groups.push_back({"", {"Move"}});
  table.groups.push_back({has_prices_today(prices_) ? "Change in the optimum" : "", {}});
  for (const SideColumn& column : columns_) table.groups.back().columns.push_back(column.heading);

  for (const auto& [price, summary] : lines) {
    if (price == nullptr) {
      table.rows.push_back({summary});
      continue;
    }
    std::vector<std::string> down{plain_name(price->parameter.name), phrases_.today(*price)};
    if (has_lp_dual_) down.push_back(phrases_.number(price->lp_dual));
    if (has_fixed_dual_) down.push_back(phrases_.number(price->fixed_dual));
    std::vector<std::string> up(down.size());
    if (price->slack && *price->slack != 0) up[1] = "slack " + phrases_.number(price->slack);
    down.emplace_back("down");
    up.emplace_back("up");
    std::ranges::move(cells_of({*price, -1}), back_inserter(down));
    std::ranges::move(cells_of({*price, 1}), back_inserter(up));
    table.rows.push_back(std::move(down));
    table.rows.push_back(std::move(up));
  }
  return table;
}

std::string PriceTable::drop_column() {
  if (!has_sides()) return "";
  if (has_lp_dual_ || has_fixed_dual_) {
    has_lp_dual_ = has_fixed_dual_ = false;
    return "the duals";
  }
  std::string name = columns_.back().name_if_optional;
  if (!name.empty()) columns_.pop_back();
  return name;
}

}  // namespace gnomon
