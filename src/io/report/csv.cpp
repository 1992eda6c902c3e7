#include "io/report/csv.hpp"

#include "base/number/decimal.hpp"
#include "io/report/chart.hpp"
#include "io/report/cost_table.hpp"
#include "io/report/side.hpp"
#include "io/report/wording.hpp"
#include "io/report/worth.hpp"

namespace gnomon {
namespace {

class PriceSheet {
 public:
  PriceSheet(const Prices& prices, const ReportOptions& options)
      : prices_(prices),
        order_(options.order),
        digits_(Digits::of(prices.solution, options.remarks)) {}

  [[nodiscard]] std::string tables() const {
    if (prices_.costs.empty()) return table();
    return (prices_.prices.empty() ? "" : table() + "\n") + costs();
  }

  [[nodiscard]] std::string curves() const {
    std::string text = heading({"name", "kind", "from", "to", "value", "slope", "period", "shift"});
    for (const Price* price : ordered(prices_, order_))
      text += price->band ? band_lines(*price) : curve_lines(*price);
    for (const CostPrice* price : ordered_costs(prices_, order_)) text += curve_lines(*price);
    return text;
  }

 private:
  [[nodiscard]] std::string number(const std::optional<Rational>& value,
                                   Rounding rounding = Rounding::nearest) const {
    if (!value) return "";
    return digits_.count ? to_digits(*value, *digits_.count, rounding) : csv_number(*value);
  }

  /// The prices of a plan have one more column, which says whether a line holds its integers.
  [[nodiscard]] std::string line(std::vector<std::string> cells,
                                 const char* is_held = "yes") const {
    if (prices_.is_fixed) cells.emplace_back(is_held);
    return csv_line(cells);
  }
  [[nodiscard]] std::string heading(std::vector<std::string> cells) const {
    return line(std::move(cells), "integers_held");
  }

  [[nodiscard]] std::string rate_cell(const Finding<Rational>& finding) const {
    if (!finding.is_proven) return "unknown";
    return finding.value ? number(*finding.value) : "infeasible";
  }

  void add_change(std::vector<std::string>& cells, const Finding<Change>& finding,
                  std::string_view no_objective) const {
    if (!finding.value) {
      cells.insert(cells.end(), {finding.is_proven ? "never" : "unknown", ""});
      return;
    }
    const auto& [at, objective] = *finding.value;
    cells.insert(cells.end(),
                 {number(at), objective ? number(*objective) : std::string(no_objective)});
  }

  void add_what_if(std::vector<std::string>& cells, const PriceSide& side) const {
    const std::optional<WhatIf>& by = side.outlook().by;
    if (!by) {
      cells.resize(cells.size() + 4);
      return;
    }
    std::string objective(by->status == Status::limit ? "unknown" : status_name(by->status));
    if (by->status == Status::optimal) objective = number(by->objective);
    const Bracket bracket = by->status == Status::limit ? side.bracket() : Bracket{};
    cells.insert(cells.end(), {number(by->at), objective, number(bracket.low, Rounding::down),
                               number(bracket.high, Rounding::up)});
  }

  [[nodiscard]] std::string table() const {
    std::vector<std::string> cells{"name",  "sense",   "rhs",       "step",
                                   "slack", "lp_dual", "fixed_dual"};
    for (const std::string direction : {"down_", "up_"}) {
      for (const char* field : {"marginal", "next_change", "objective_at_change", "next_jump",
                                "objective_at_jump", "long_run_price"}) {
        cells.push_back(direction + field);
      }
    }
    for (const std::string direction : {"down_", "up_"}) {
      for (const char* field : {"by_at", "by_objective", "by_low", "by_high"})
        cells.push_back(direction + field);
    }
    cells.insert(cells.end(), {"complete", "unproven_prices"});
    std::string text = heading(cells);
    for (const Price* price : ordered(prices_, order_)) {
      cells = {csv_text(price->parameter.name),
               csv_text(relation_symbol(price->curve.relation)),
               number(price->today),
               number(price->curve.step),
               number(price->slack),
               number(price->lp_dual),
               number(price->fixed_dual)};
      for (const PriceSide& side : sides_of(*price)) {
        const Outlook& outlook = side.outlook();
        cells.push_back(rate_cell(outlook.marginal));
        add_change(cells, outlook.next_change,
                   prices_.is_unbounded_where_feasible ? "unbounded" : "infeasible");
        if (side.jumps_at_once() && !outlook.next_jump.is_proven) {
          cells.insert(cells.end(), {number(price->today), "unknown"});
        } else {
          add_change(cells, side.is_discrete() ? outlook.next_change : outlook.next_jump,
                     "infeasible");
        }
        cells.push_back(rate_cell(outlook.long_run_price));
      }
      for (const PriceSide& side : sides_of(*price)) add_what_if(cells, side);
      cells.emplace_back(price->is_complete ? "yes" : "no");
      cells.emplace_back(has_only_duals(prices_) ? "yes" : "no");
      text += line(cells);
    }
    return text;
  }

  [[nodiscard]] std::string tail_line(const std::string& name, const Tail& tail,
                                      const std::string& side) const {
    if (tail.kind != Tail::Kind::periodic) {
      return line({name, std::string(kind_name(tail.kind)) + " " + side, number(tail.from), "", "",
                   "", "", ""});
    }
    return line({name, "periodic " + side, number(tail.from), "", "", number(tail.price()),
                 number(tail.period), number(tail.shift)});
  }

  [[nodiscard]] std::vector<std::string> piece_cells(const std::string& name, const char* kind,
                                                     const Piece& piece) const {
    return {
        name, kind, number(piece.from), number(piece.to), number(piece.value), number(piece.slope),
        "",   ""};
  }

  [[nodiscard]] std::string band_lines(const Price& price) const {
    const std::string name = csv_text(price.parameter.name);
    std::string text;
    for (const Piece& piece : price.band->attained)
      text += line(piece_cells(name, "attained", piece), "no");
    for (const Piece& piece : price.band->bound)
      text += line(piece_cells(name, "bound", piece), "no");
    return text;
  }

  [[nodiscard]] std::string curve_lines(const Subject& subject) const {
    const std::string name = csv_text(subject.name);
    std::string text = tail_line(name, subject.curve.below, "below");
    for (const Piece& piece : subject.curve.pieces) text += line(piece_cells(name, "piece", piece));
    return text + tail_line(name, subject.curve.above, "above");
  }

  [[nodiscard]] std::string costs() const {
    std::string text = heading({"name", "value", "cost", "down_to", "down_objective", "down_value",
                                "up_to", "up_objective", "up_value", "complete"});
    for (const CostPrice* price : ordered_costs(prices_, order_)) {
      std::vector<std::string> cells{csv_text(price->parameter.name), number(price->value),
                                     number(price->today)};
      for (const auto& [is_proven, end] : {price->down, price->up}) {
        cells.insert(cells.end(), {end ? number(end->at) : (is_proven ? "never" : "unknown"),
                                   end ? number(end->objective) : "",
                                   end ? (end->value ? number(*end->value) : "unbounded") : ""});
      }
      cells.emplace_back(price->is_complete ? "yes" : "no");
      text += line(cells);
    }
    return text;
  }

  const Prices& prices_;
  Order order_;
  Digits digits_;
};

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
  const PriceSheet sheet(prices, options);
  return options.curves || has_bands(prices) ? sheet.curves() : sheet.tables();
}

}  // namespace gnomon
