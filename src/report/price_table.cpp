#include "report/price_table.hpp"

#include <algorithm>

#include "report/wording.hpp"

namespace gnomon {
namespace {

constexpr std::string_view unproven = "?";
constexpr std::string_view infeasible_mark = "infeas";

template <class T, class Format>
std::string cell(const Finding<T>& finding, std::string_view absent, Format format) {
  if (!finding.is_proven) return std::string(unproven);
  return finding.value ? format(*finding.value) : std::string(absent);
}

std::string optional_cell(const std::optional<Rational>& value) {
  return value ? short_number(*value) : "-";
}

class Builder {
 public:
  explicit Builder(std::vector<const Price*> prices) {
    result_.prices = std::move(prices);
    result_.table.rows.resize(result_.prices.size());
    add_column("", "Constraint",
               [](const Price& price) { return plain_name(price.parameter.name); });
    add_column("", "Today", [](const Price& price) {
      const std::string symbol(
          price.parameter.is_direction ? "t =" : relation_symbol(price.curve.relation));
      return symbol + " " + short_number(price.today);
    });
  }

  template <class Cell>
  void add_column(std::string title, std::string heading, Cell make_cell) {
    result_.table.groups.push_back({std::move(title), {std::move(heading)}});
    for (std::size_t k = 0; k < result_.prices.size(); ++k)
      result_.table.rows[k].push_back(make_cell(*result_.prices[k]));
  }

  template <class Cell>
  void add_both_ways(const std::string& title, std::string meaning, Cell make_cell) {
    result_.table.groups.push_back({title, {"down", "up"}});
    for (std::size_t k = 0; k < result_.prices.size(); ++k) {
      const Price& price = *result_.prices[k];
      result_.table.rows[k].push_back(make_cell(price, price.down));
      result_.table.rows[k].push_back(make_cell(price, price.up));
    }
    explain(title, std::move(meaning));
  }

  void explain(std::string title, std::string meaning) {
    result_.legend.emplace_back(std::move(title), std::move(meaning));
  }
  PriceTable take() { return std::move(result_); }

 private:
  PriceTable result_;
};

/// Where, then "!" if the model is infeasible there, or else the change from the given optimum.
std::string change_text(const Change& change, const std::optional<Rational>& from) {
  if (!change.objective) return short_number(change.at) + "!";
  return short_number(change.at) +
         (from ? " (" + signed_number(*change.objective - *from) + ")" : "");
}

void add_step_columns(Builder& builder, const std::optional<Rational>& from) {
  builder.add_both_ways("One step",
                        "the change in the optimum if the right-hand side moves by one step, the "
                        "least amount that can matter.",
                        [](const Price&, const Outlook& way) {
                          return cell(way.marginal, infeasible_mark, signed_number);
                        });
  builder.add_both_ways("Next change at",
                        std::string("the nearest right-hand side with another optimum") +
                            (from ? ", and the change." : "."),
                        [&](const Price&, const Outlook& way) {
                          return cell(way.next_change, "never", [&](const Change& change) {
                            return change_text(change, from);
                          });
                        });
}

void add_slope_columns(Builder& builder) {
  builder.add_both_ways("Slope",
                        "the change in the optimum for each unit that the right-hand side rises, "
                        "on that side of today.",
                        [](const Price&, const Outlook& way) {
                          return cell(way.marginal, infeasible_mark, short_number);
                        });
  const auto place = [](const Change& change) { return change_text(change, std::nullopt); };
  builder.add_both_ways(
      "Holds to", "the right-hand side at which that slope ends.",
      [&](const Price&, const Outlook& way) { return cell(way.next_change, "always", place); });
  builder.add_both_ways(
      "Next jump at", "the nearest right-hand side at which the optimum jumps.",
      [&](const Price&, const Outlook& way) { return cell(way.next_jump, "never", place); });
}

void add_repair_columns(Builder& builder) {
  builder.add_both_ways(
      "Feasible at",
      "the nearest right-hand side that gives the model a solution, with the optimum there.",
      [](const Price&, const Outlook& way) {
        return cell(way.next_change, "never", [](const Change& change) {
          return short_number(change.at) + " (" +
                 (change.objective ? short_number(*change.objective) : "unbounded") + ")";
        });
      });
}

PriceTable make_table(const Prices& prices, std::vector<const Price*> rows, bool with_amounts) {
  const bool is_discrete = rows.front()->curve.step.sign() != 0;
  const bool has_odd_step = is_discrete && std::ranges::any_of(rows, [](const Price* price) {
                              return price->curve.step != 1;
                            });
  const bool has_fixed_dual =
      std::ranges::any_of(rows, [](const Price* price) { return price->fixed_dual.has_value(); });
  const bool is_feasible = prices.solution.status != Status::infeasible;
  Builder builder(std::move(rows));
  if (is_feasible)
    builder.add_column("", "Slack", [](const Price& price) { return optional_cell(price.slack); });
  if (has_odd_step)
    builder.add_column("", "Step",
                       [](const Price& price) { return short_number(price.curve.step); });
  if (!is_feasible) {
    add_repair_columns(builder);
  } else if (is_discrete) {
    add_step_columns(builder, with_amounts ? prices.solution.objective : std::nullopt);
  } else {
    add_slope_columns(builder);
  }
  if (prices.is_unbounded_where_feasible) return builder.take();
  builder.add_both_ways("Long run",
                        "the average change in the optimum for each unit that the right-hand side "
                        "rises, far from today.",
                        [](const Price&, const Outlook& way) {
                          return cell(way.long_run_price, infeasible_mark, short_number);
                        });
  if (!is_feasible) return builder.take();
  builder.add_column("LP", "dual", [](const Price& price) { return optional_cell(price.lp_dual); });
  builder.explain("LP dual", "the usual shadow price, which lets every variable take fractions.");
  if (has_fixed_dual) {
    builder.add_column("Fixed", "dual",
                       [](const Price& price) { return optional_cell(price.fixed_dual); });
    builder.explain("Fixed dual", "the same with the integer variables held at today's values.");
  }
  return builder.take();
}

}  // namespace

std::vector<PriceTable> price_tables(const Prices& prices, Order order, bool with_amounts) {
  std::vector<PriceTable> tables;
  for (const bool discrete : {true, false}) {
    std::vector<const Price*> rows = ordered(prices, order);
    std::erase_if(rows,
                  [&](const Price* price) { return (price->curve.step.sign() != 0) != discrete; });
    if (!rows.empty()) tables.push_back(make_table(prices, std::move(rows), with_amounts));
  }
  return tables;
}

std::vector<std::string> table_notes(const Prices& prices, const std::vector<PriceTable>& tables) {
  const auto shows = [&](auto is_marked) {
    return std::ranges::any_of(tables, [&](const PriceTable& one) {
      return std::ranges::any_of(one.table.rows, [&](const auto& row) {
        return std::any_of(row.begin() + 1, row.end(), is_marked);
      });
    });
  };
  std::vector<std::string> notes;
  if (shows(
          [](const std::string& text) { return text == infeasible_mark || text.ends_with('!'); })) {
    notes.emplace_back(
        "'infeas' and '!' mean that the model has no solution there, or just past it.");
  }
  if (shows([](const std::string& text) { return text.find('~') != std::string::npos; })) {
    notes.emplace_back("'~' marks a rounded number; the JSON output has it exactly.");
  }
  if (shows([](const std::string& text) { return text == unproven; }))
    notes.emplace_back("'?' marks what was not computed.");
  if (prices.status == Status::limit) {
    const auto done = std::ranges::count_if(prices.prices, &Price::is_complete);
    notes.push_back("A limit stopped the work with " + std::to_string(done) + " of " +
                    std::to_string(prices.prices.size()) +
                    " complete. All that is shown is proven.");
  }
  return notes;
}

}  // namespace gnomon
