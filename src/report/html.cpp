#include <fmt/core.h>

#include "number/decimal.hpp"
#include "report/chart.hpp"
#include "report/json.hpp"
#include "report/price_table.hpp"
#include "report/wording.hpp"

namespace gnomon {
namespace {

// The build wraps each file of src/report/page in a string literal.
constexpr std::string_view page_style =
#include "report.css.inc"
    ;
constexpr std::string_view page_script =
#include "report.js.inc"
    ;

std::string anchor(const Prices& prices, const Price* price) {
  return fmt::format("curve-{}", price - prices.prices.data() + 1);
}

std::string table_html(const Prices& prices, const PriceTable& source, bool links) {
  std::string titles;
  std::string headings;
  std::vector<std::string_view> classes;
  for (const Table::Group& group : source.table.groups) {
    const std::string_view edge = group.title.empty() ? "" : R"( class="first")";
    titles += fmt::format(R"(<th colspan="{}"{}>{}</th>)", group.columns.size(), edge, group.title);
    for (const std::string& heading : group.columns) {
      classes.push_back(&heading == group.columns.data() ? edge : "");
      headings += fmt::format(R"(<th scope="col"{}>{}</th>)", classes.back(), heading);
    }
  }
  std::string body;
  for (std::size_t r = 0; r < source.table.rows.size(); ++r) {
    const std::vector<std::string>& cells = source.table.rows[r];
    const std::string name = escaped(cells.front());
    body += fmt::format(
        R"(<tr><th scope="row" title="{}">{}</th>)", name,
        links ? fmt::format(R"(<a href="#{}">{}</a>)", anchor(prices, source.prices[r]), name)
              : name);
    for (std::size_t k = 1; k < cells.size(); ++k)
      body += fmt::format("<td{}>{}</td>", classes[k], escaped(cells[k]));
    body += "</tr>\n";
  }
  std::string legend;
  for (const auto& [title, meaning] : source.legend)
    legend += fmt::format("<dt>{}</dt><dd>{}</dd>\n", title, escaped(meaning));
  return fmt::format(
      R"(<div class="scroll" tabindex="0" role="region" aria-label="Prices"><table>)"
      "\n<thead><tr>{}</tr><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n<dl>\n{}</dl>\n",
      titles, headings, body, legend);
}

std::string card_html(const Model& model, const Prices& prices, const Price& price) {
  Curve curve = price.curve;
  for (Piece& piece : curve.pieces) piece.solution.clear();
  Json data{{"maximize", model.sense == Sense::maximize}};
  add_curve(data, model, curve);
  return fmt::format(R"(<section class="card" id="{0}" data-curve="{1}">
<h3>{2}</h3>
{3}<div class="ask"><label for="{0}-at">What if it were</label><input id="{0}-at" value="{4}" autocomplete="off" spellcheck="false"><output for="{0}-at" aria-live="polite"></output></div>
<p class="small">{5}<br>{6}</p>
</section>
)",
                     anchor(prices, &price), escaped(dump(data)), escaped(price.parameter.name),
                     svg_chart(price, 0), exact_text(price.today), describe_tail(curve, -1),
                     describe_tail(curve, 1));
}

}  // namespace

std::string to_html(const Model& model, const Prices& prices, const ReportOptions& options) {
  const bool has_curves = !prices.prices.empty() && !prices.is_unbounded_where_feasible &&
                          prices.solution.status != Status::limit;
  const std::vector<PriceTable> tables = price_tables(prices, options.order, true);
  std::string body;
  for (const PriceTable& table : tables) body += table_html(prices, table, has_curves);
  for (const std::string& note : table_notes(prices, tables))
    body += fmt::format("<p class=\"small\">{}</p>\n", escaped(note));
  if (has_curves) {
    body += R"(<h2>The optimum against each right-hand side</h2>
<p class="small screen-only">Point at a chart, or type any number, to get the exact optimum there. The up and down arrow keys move by one step.</p>
<div class="cards">
)";
    for (const Price* price : ordered(prices, options.order))
      body += card_html(model, prices, *price);
    body += "</div>\n";
  }
  const std::string title = "What each constraint is worth" +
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
                     title, svg_style(), page_style, headline(model, prices.solution), body,
                     page_script);
}

}  // namespace gnomon
