#include <fmt/core.h>

#include "base/number/decimal.hpp"
#include "io/report/chart.hpp"
#include "io/report/cost_table.hpp"
#include "io/report/json.hpp"
#include "io/report/price_notes.hpp"
#include "io/report/price_table.hpp"
#include "io/report/remarks.hpp"
#include "io/report/row_family.hpp"
#include "io/report/wording.hpp"
#include "io/report/worth.hpp"

namespace gnomon {
namespace {

// The build wraps each file of src/report/page in a string literal.
constexpr std::string_view page_style =
#include "report.css.inc"
    ;
constexpr std::string_view page_script =
#include "families.js.inc"
#include "report.js.inc"
#include "table.js.inc"
    ;

/// A browser lays out only what is not hidden, so a long report opens as fast as a short one.
constexpr std::size_t rows_shown_first = rows_on_a_screen;
constexpr std::size_t charts_drawn_first = 8;

std::string small_print(const std::vector<std::string>& notes) {
  std::string html;
  for (const std::string& note : notes)
    html += fmt::format("<p class=\"small\">{}</p>\n", escaped(note));
  return html;
}

std::string anchor(const Prices& prices, const Price* price) {
  return fmt::format("curve-{}", price - prices.prices.data() + 1);
}

bool has_chart(const Prices& prices, const Price& price) {
  if (has_bands(prices)) return price.band.has_value();
  return !prices.is_quick && !prices.is_unbounded_where_feasible && !has_only_duals(prices) &&
         (price.is_complete || !price.curve.pieces.empty());
}

/// What a family's chart plots: the change in the optimum for each unit that the row rises, on this
/// side. "jump" if there is no such number, and "" if it is not known.
std::string plotted_price(const PriceSide& side, const Prices& prices) {
  const Solution& today = prices.solution;
  const auto text = [](const Rational& rate) { return fmt::format("{:.6g}", rate.to_double()); };
  const Price& price = side.price;
  if (has_only_duals(prices)) {
    const std::optional<Rational>& dual = side.sign < 0 ? price.lp_dual : price.fixed_dual;
    return dual ? text(*dual) : "";
  }
  if (!today.objective) return "";
  if (side.jumps_at_once()) return "jump";
  const auto [is_proven, change] = side.first_change(*today.objective);
  if (change && side.has_tiny_step() && change->sign() != 0) return "jump";
  if (change && !side.has_tiny_step())
    return text(*change * side.sign / (side.is_discrete() ? price.curve.step : 1));
  const std::optional<WhatIf>& by = side.outlook().by;
  if ((is_proven && !change) || (by && by->status == Status::infeasible)) return "jump";
  if (!by || by->status != Status::optimal || !by->objective || by->at == price.today)
    return change ? "0" : "";
  return text((*by->objective - *today.objective) / (by->at - price.today));
}

std::string row_start(const Prices& prices, const Price& price, bool is_hidden) {
  const std::string name = escaped(price.parameter.name);
  return fmt::format(
      R"(<tr data-place="{}" data-family="{}" data-down="{}" data-up="{}"{}{}>)"
      R"(<th scope="row" title="{}">{}</th>)",
      &price - prices.prices.data() + 1, escaped(family_of(price.parameter.name)),
      plotted_price({price, -1}, prices), plotted_price({price, 1}, prices),
      worth_of(price, prices).kind == Worth::Kind::worthless ? " data-worthless" : "",
      is_hidden ? " hidden" : "", name,
      has_chart(prices, price)
          ? fmt::format(R"(<a href="#{}">{}</a>)", anchor(prices, &price), name)
          : name);
}

/// The ids of one half's elements start with its prefix.
struct PageHalf {
  std::string_view prefix;
  std::string_view noun;
  std::string_view example;
  std::string_view idle;  ///< The lines that a checkbox hides.
  std::string_view label;
};
constexpr PageHalf row_half{"", "row", "demand*", "rows worth nothing", "Prices"};
constexpr PageHalf cost_half{"cost-", "variable", "power*", "variables at 0", "Costs"};

/// Each line's start holds its first cell.
std::string table_html(const PageHalf& half, const Table& table,
                       const std::function<std::string(std::size_t)>& line_start) {
  std::string titles;
  std::string headings;
  std::vector<std::string_view> classes;
  for (const Table::Group& group : table.groups) {
    const bool has_edge = !group.title.empty() || group.columns.front().ends_with("dual");
    const std::string_view edge = has_edge ? R"( class="first")" : "";
    titles += fmt::format(R"(<th colspan="{}"{}>{}</th>)", group.columns.size(), edge, group.title);
    for (const std::string& heading : group.columns) {
      classes.push_back(&heading == group.columns.data() ? edge : "");
      headings += fmt::format(R"(<th scope="col"{}><button type="button">{}</button></th>)",
                              classes.back(), heading);
    }
  }
  std::string body;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    body += line_start(r);
    for (std::size_t k = 1; k < classes.size(); ++k)
      body += fmt::format("<td{}>{}</td>", classes[k], escaped(table.rows[r][k]));
    body += "</tr>\n";
  }
  return fmt::format(
      R"(<div class="controls screen-only"><input id="{0}filter" type="search" aria-label="Filter the {1}s" placeholder="Filter by name, such as {2}" autocomplete="off" spellcheck="false">
<label><input id="{0}only-worth" type="checkbox" autocomplete="off"> Hide {3}</label></div>
<div class="scroll" tabindex="0" role="region" aria-label="{4}"><table data-prefix="{0}" data-noun="{1}" data-page="{5}">
<thead><tr>{6}</tr><tr>{7}</tr></thead>
<tbody>
{8}</tbody></table></div>
<p class="controls"><span id="{0}count" role="status"></span><button id="{0}more" class="screen-only" type="button" hidden>Show more</button><button id="{0}all" class="screen-only" type="button" hidden>Show all</button></p>
)",
      half.prefix, half.noun, half.example, half.idle, half.label, rows_shown_first, titles,
      headings, body);
}

std::string rows_html(const Prices& prices, const std::vector<const Price*>& rows,
                      Numerals& numerals) {
  std::vector<TableLine> lines;
  lines.reserve(rows.size());
  for (const Price* price : rows) lines.push_back({price});
  return table_html(row_half, PriceTable(prices, numerals).side_by_side(lines), [&](std::size_t r) {
    return row_start(prices, *rows[r], r >= rows_shown_first);
  });
}

std::string families_html(const Prices& prices) {
  const bool is_proven = !has_only_duals(prices);
  return fmt::format(R"(<section id="families" data-down="{}" data-up="{}" hidden>
<h2>{} along each family of rows</h2>
<p class="small">The change in the optimum for each unit that the right-hand side rises.</p>
<div class="cards"></div>
</section>
)",
                     is_proven ? "below today" : "LP dual",
                     is_proven ? "above today" : "fixed dual",
                     is_proven ? "Prices" : "Unproven prices");
}

/// The contents of a later card wait as the text of a script element, which costs a browser little.
std::string card_html(const Model& model, const Prices& prices, const Subject& subject,
                      const std::string& id, std::size_t rank, Numerals& numerals) {
  const auto describe = subject.is_cost ? describe_cost_tail : describe_tail;
  Curve curve = subject.curve;
  for (Piece& piece : curve.pieces) piece.solution.clear();
  Json data{{"maximize", model.sense == Sense::maximize}};
  const Digits digits{prices.solution.digits};
  add_curve(data, model, curve, digits);
  if (subject.bound) add_curve(data["bound"], model, *subject.bound);
  if (digits.count) data["rounded"] = true;
  const std::string contents = fmt::format(
      R"({0}<div class="ask" data-curve="{1}"><label for="{2}-at">What if it were</label><input id="{2}-at" value="{3}" autocomplete="off" spellcheck="false"><output for="{2}-at" aria-live="polite"></output></div>
<p class="small">{4}<br>{5}</p>
)",
      svg_chart(subject, 0), escaped(dump(data)), id, exact_text(subject.today),
      describe(curve, -1, numerals), describe(curve, 1, numerals));
  return fmt::format("<section class=\"card\" id=\"{}\"{}>\n<h3>{}</h3>\n{}</section>\n", id,
                     rank >= rows_shown_first ? " hidden" : "", escaped(subject.name),
                     rank < charts_drawn_first
                         ? contents
                         : R"(<script type="text/plain">)" + contents + "</script>");
}

std::string curves_html(const Model& model, const Prices& prices,
                        const std::vector<const Price*>& rows, Numerals& numerals) {
  std::string cards;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (has_chart(prices, *rows[r]))
      cards += card_html(model, prices, *rows[r], anchor(prices, rows[r]), r, numerals);
  }
  if (cards.empty()) return "";
  return R"(<h2>The optimum against each right-hand side</h2>
<p class="small screen-only">Point at a chart, or type any number, to get the optimum there. The up and down arrow keys move by one step.</p>
<div class="cards" id="curves">
)" + cards +
         "</div>\n";
}

std::string costs_html(const Model& model, const Prices& prices, Order order, Numerals& numerals) {
  const std::vector<const CostPrice*> costs = ordered_costs(prices, order);
  const auto place = [&](std::size_t r) { return costs[r] - prices.costs.data() + 1; };
  const auto has_card = [&](std::size_t r) {
    return costs[r]->parameter.whole_curve && !costs[r]->curve.pieces.empty();
  };
  std::string html = "<h2 id=\"costs\">How far each cost can move</h2>\n";
  if (has_cost_table(prices)) {
    html += table_html(cost_half, cost_table(costs, numerals), [&](std::size_t r) {
      const std::string name = escaped(costs[r]->parameter.name);
      return fmt::format(
          R"(<tr data-place="{}"{}{}><th scope="row" title="{}">{}</th>)", place(r),
          costs[r]->value->sign() == 0 ? " data-worthless" : "",
          r >= rows_shown_first ? " hidden" : "", name,
          has_card(r) ? fmt::format(R"(<a href="#cost-curve-{}">{}</a>)", place(r), name) : name);
    });
  }
  html += small_print(cost_notes(prices));
  std::string cards;
  for (std::size_t r = 0; r < costs.size(); ++r) {
    if (!has_card(r)) continue;
    cards += card_html(model, prices, *costs[r], fmt::format("cost-curve-{}", place(r)),
                       has_cost_table(prices) ? r : 0, numerals);
  }
  return cards.empty() ? html
                       : html + "<div class=\"cards\" id=\"cost-curves\">\n" + cards + "</div>\n";
}

}  // namespace

std::string to_html(const Model& model, const Prices& prices, const ReportOptions& options) {
  Numerals numerals = Numerals::of(prices.solution, options.remarks, options.exact);
  const std::string outcome = headline(model, prices, numerals);
  std::string body;
  for (const std::string& sentence : sentences_of(options.remarks))
    body += fmt::format("<p>{}</p>\n", escaped(sentence));
  const std::string costs =
      prices.costs.empty() ? "" : costs_html(model, prices, options.order, numerals);
  std::string charts;
  if (has_table(prices)) {
    if (!costs.empty())
      body += "<p><a href=\"#costs\">The ranges of the costs</a> follow the rows.</p>\n";
    const std::vector<const Price*> rows = ordered(prices, options.order);
    body += rows_html(prices, rows, numerals);
    charts = families_html(prices);
  }
  charts += curves_html(model, prices, ordered(prices, options.order), numerals);
  body += small_print(price_notes(prices, numerals)) + charts + costs;
  const std::string title =
      (prices.prices.empty() && !costs.empty() ? "What each cost may be"
                                               : "What each constraint is worth") +
      (options.title.empty() ? "" : ": " + escaped(options.title));
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0}</title>
<style>
{1}{2}</style>
</head>
<body>
<main>
<h1>{0}</h1>
<p class="headline">{3}</p>
{4}</main>
<script>
{5}</script>
</body>
</html>
)",
                     title, svg_style(), page_style, outcome, body, page_script);
}

}  // namespace gnomon
