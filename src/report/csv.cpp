#include "report/csv.hpp"

#include "number/decimal.hpp"
#include "report/chart.hpp"
#include "report/cost_table.hpp"
#include "report/side.hpp"
#include "report/wording.hpp"
#include "report/worth.hpp"

namespace gnomon {
namespace {

std::string optional_number(const std::optional<Rational>& value) {
  return value ? csv_number(*value) : "";
}

std::string rate_cell(const Finding<Rational>& finding) {
  if (!finding.is_proven) return "unknown";
  return finding.value ? csv_number(*finding.value) : "infeasible";
}

void add_change(std::vector<std::string>& cells, const Finding<Change>& finding,
                std::string_view no_objective) {
  if (!finding.value) {
    cells.insert(cells.end(), {finding.is_proven ? "never" : "unknown", ""});
    return;
  }
  const auto& [at, objective] = *finding.value;
  cells.insert(cells.end(),
               {csv_number(at), objective ? csv_number(*objective) : std::string(no_objective)});
}

void add_what_if(std::vector<std::string>& cells, const PriceSide& side) {
  const std::optional<WhatIf>& by = side.outlook().by;
  if (!by) {
    cells.resize(cells.size() + 4);
    return;
  }
  std::string objective(by->status == Status::limit ? "unknown" : status_name(by->status));
  if (by->status == Status::optimal) objective = optional_number(by->objective);
  const Bracket bracket = by->status == Status::limit ? side.bracket() : Bracket{};
  cells.insert(cells.end(), {csv_number(by->at), objective, optional_number(bracket.low),
                             optional_number(bracket.high)});
}

std::string table_csv(const Prices& prices, Order order) {
  std::vector<std::string> cells{"name", "sense", "rhs", "step", "slack", "lp_dual", "fixed_dual"};
  for (const std::string way : {"down_", "up_"}) {
    for (const char* field : {"marginal", "next_change", "objective_at_change", "next_jump",
                              "objective_at_jump", "long_run_price"}) {
      cells.push_back(way + field);
    }
  }
  for (const std::string way : {"down_", "up_"}) {
    for (const char* field : {"by_at", "by_objective", "by_low", "by_high"})
      cells.push_back(way + field);
  }
  cells.insert(cells.end(), {"complete", "unproven_prices"});
  std::string text = csv_line(cells);
  for (const Price* price : ordered(prices, order)) {
    cells = {csv_text(price->parameter.name),   csv_text(relation_symbol(price->curve.relation)),
             csv_number(price->today),          csv_number(price->curve.step),
             optional_number(price->slack),     optional_number(price->lp_dual),
             optional_number(price->fixed_dual)};
    for (const PriceSide& side : sides_of(*price)) {
      const Outlook& outlook = side.outlook();
      cells.push_back(rate_cell(outlook.marginal));
      add_change(cells, outlook.next_change,
                 prices.is_unbounded_where_feasible ? "unbounded" : "infeasible");
      if (side.jumps_at_once() && !outlook.next_jump.is_proven) {
        cells.insert(cells.end(), {csv_number(price->today), "unknown"});
      } else {
        add_change(cells, side.is_discrete() ? outlook.next_change : outlook.next_jump,
                   "infeasible");
      }
      cells.push_back(rate_cell(outlook.long_run_price));
    }
    for (const PriceSide& side : sides_of(*price)) add_what_if(cells, side);
    cells.emplace_back(price->is_complete ? "yes" : "no");
    cells.emplace_back(prices.solution.status == Status::limit ? "yes" : "no");
    text += csv_line(cells);
  }
  return text;
}

std::string tail_line(const std::string& name, const Tail& tail, const std::string& side) {
  if (tail.kind != Tail::Kind::periodic) {
    return csv_line({name, std::string(kind_name(tail.kind)) + " " + side, csv_number(tail.from),
                     "", "", "", "", ""});
  }
  return csv_line({name, "periodic " + side, csv_number(tail.from), "", "",
                   csv_number(tail.price()), csv_number(tail.period), csv_number(tail.shift)});
}

std::string curve_lines(const Subject& subject) {
  const std::string name = csv_text(subject.name);
  std::string text = tail_line(name, subject.curve.below, "below");
  for (const Piece& piece : subject.curve.pieces) {
    text += csv_line({name, "piece", csv_number(piece.from), csv_number(piece.to),
                      csv_number(piece.value), csv_number(piece.slope), "", ""});
  }
  return text + tail_line(name, subject.curve.above, "above");
}

std::string curves_csv(const Prices& prices, Order order) {
  std::string text = csv_line({"name", "kind", "from", "to", "value", "slope", "period", "shift"});
  for (const Price* price : ordered(prices, order)) text += curve_lines(*price);
  for (const CostPrice* price : ordered_costs(prices, order)) text += curve_lines(*price);
  return text;
}

std::string costs_csv(const Prices& prices, Order order) {
  std::string text = csv_line({"name", "value", "cost", "down_to", "down_objective", "down_value",
                               "up_to", "up_objective", "up_value", "complete"});
  for (const CostPrice* price : ordered_costs(prices, order)) {
    std::vector<std::string> cells{csv_text(price->parameter.name), optional_number(price->value),
                                   csv_number(price->today)};
    for (const auto& [is_proven, end] : {price->down, price->up}) {
      cells.insert(cells.end(), {end ? csv_number(end->at) : (is_proven ? "never" : "unknown"),
                                 end ? csv_number(end->objective) : "",
                                 end ? (end->value ? csv_number(*end->value) : "unbounded") : ""});
    }
    cells.emplace_back(price->is_complete ? "yes" : "no");
    text += csv_line(cells);
  }
  return text;
}

}  // namespace

std::string csv_text(std::string_view text) {
  std::string cell =
      text.find_first_of("=+-@") == text.find_first_not_of(' ') && !text.empty() ? "\"'" : "\"";
  for (const char c : plain_name(text)) cell.append(c == '"' ? 2 : 1, c);
  return cell + "\"";
}

std::string csv_number(const Rational& value) {
  return exact_decimal(value).value_or(rounded_decimal(value, 17));
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (std::size_t k = 0; k < cells.size(); ++k) line += (k == 0 ? "" : ",") + cells[k];
  return line + "\n";
}

std::string to_csv(const Prices& prices, const ReportOptions& options) {
  if (options.curves) return curves_csv(prices, options.order);
  if (prices.costs.empty()) return table_csv(prices, options.order);
  return (prices.prices.empty() ? "" : table_csv(prices, options.order) + "\n") +
         costs_csv(prices, options.order);
}

}  // namespace gnomon
