#include "io/report/cost_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/number/arithmetic.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

double share_to_change(const CostPrice* price) {
  const double size = price->today.sign() == 0 ? 1 : std::abs(price->today.to_double());
  double least = HUGE_VAL;
  for (const Finding<CostChange>* end : {&price->down, &price->up}) {
    if (end->value) least = std::min(least, abs(end->value->at - price->today).to_double() / size);
  }
  return least;
}

std::vector<std::string> range_cells(const CostPrice& price, const Finding<CostChange>& end,
                                     Numerals& numerals) {
  if (!end.value) return {end.is_proven ? "no limit" : "not settled", "", ""};
  const auto& [at, objective, value] = *end.value;
  return {numerals.beside(at, price.today),
          at == price.today ? "a tie" : numerals.change(at - price.today),
          value ? numerals.beside(*value, *price.value) : "unbounded"};
}

}  // namespace

std::vector<const CostPrice*> ordered_costs(const Prices& prices, Order order) {
  std::vector<std::pair<double, const CostPrice*>> ranked;
  for (const CostPrice& price : prices.costs)
    ranked.emplace_back(order == Order::worth ? share_to_change(&price) : 0, &price);
  std::ranges::sort(ranked);
  std::vector<const CostPrice*> costs;
  costs.reserve(ranked.size());
  for (const auto& [share, price] : ranked) costs.push_back(price);
  return costs;
}

bool has_cost_table(const Prices& prices) {
  return !prices.costs.empty() && prices.costs.front().value;
}

Table cost_table(const std::vector<const CostPrice*>& costs, Numerals& numerals) {
  Table table{{{"", {"Variable"}},
               {"", {"Value", "Cost"}},
               {"Same solution if lowered", {"to cost", "change", "then value"}},
               {"Same solution if raised", {"to cost", "change", "then value"}}}};
  for (const CostPrice* price : costs) {
    std::vector<std::string>& cells = table.rows.emplace_back();
    cells = {plain_name(price->parameter.name), numerals.brief(*price->value),
             numerals.brief(price->today)};
    for (const Finding<CostChange>* end : {&price->down, &price->up})
      std::ranges::move(range_cells(*price, *end, numerals), std::back_inserter(cells));
  }
  return table;
}

std::vector<std::string> cost_notes(const Prices& prices) {
  std::vector<std::string> notes;
  if (has_cost_table(prices)) {
    notes.emplace_back(
        "Each cost moves on its own. Just past the end of its range another solution is better, "
        "and "
        "'then value' is the variable's value there.");
  } else if (!prices.costs.empty() && prices.solution.status != Status::limit) {
    notes.emplace_back(prices.solution.status == Status::infeasible
                           ? "No cost can give the model a solution."
                           : "Without an optimum a cost has no range. The curve of --cost VAR "
                             "shows where the model has one.");
  }
  const auto complete = std::ranges::count_if(prices.costs, &CostPrice::is_complete);
  if (complete < std::ssize(prices.costs)) {
    notes.push_back(fmt::format(
        "A limit stopped the work with {} of {} costs complete. All that is shown is proven.",
        complete, prices.costs.size()));
  }
  return notes;
}

std::string describe_cost_tail(const Curve& curve, int sign, Numerals& numerals) {
  const Tail& tail = sign > 0 ? curve.above : curve.below;
  if (tail.kind != Tail::Kind::periodic) return describe_tail(curve, sign, numerals);
  return fmt::format("From {} {}: one solution stays optimal, with the value {}.",
                     numerals.precise(tail.from), sign > 0 ? "up" : "down",
                     numerals.precise(tail.price()));
}

}  // namespace gnomon
