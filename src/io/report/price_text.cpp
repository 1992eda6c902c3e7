// Prices as text: one table that fits its width, and then any curves.
#include <fmt/format.h>

#include <algorithm>

#include "base/number/arithmetic.hpp"
#include "base/text/ascii.hpp"
#include "io/report/chart.hpp"
#include "io/report/cost_table.hpp"
#include "io/report/cost_text.hpp"
#include "io/report/price_notes.hpp"
#include "io/report/price_table.hpp"
#include "io/report/remarks.hpp"
#include "io/report/wording.hpp"
#include "io/report/worth.hpp"

namespace gnomon {
namespace {

constexpr int narrowest_text = 40;

std::string solution_text(const Model& model, const Piece& piece, Numerals& numerals) {
  std::string text;
  for (std::size_t j = 0; j < piece.solution.size(); ++j) {
    const Rational& rate = piece.solution_slope[j];
    if (piece.solution[j].sign() == 0 && rate.sign() == 0) continue;
    text += fmt::format(" {}={}", plain_name(model.variables[j].name),
                        numerals.precise(piece.solution[j]));
    if (rate.sign() != 0)
      text += fmt::format("({}{}/unit)", rate.sign() > 0 ? "+" : "", numerals.precise(rate));
  }
  return text.empty() ? "all 0" : text;
}

std::string curve_text(const Model& model, const Price& price, const ReportOptions& options,
                       Numerals& numerals) {
  const Curve& curve = price.curve;
  std::string text = fmt::format("\nCurve of {}", plain_name(price.parameter.name));
  text += curve.step.sign() == 0 ? "\n"
                                 : fmt::format(", in steps of {}\n", numerals.precise(curve.step));
  if (curve.pieces.empty() && curve.is_complete()) return text + "Infeasible everywhere.\n";
  if (!curve.is_complete() && curve.pieces.empty() && curve.below.from > curve.above.from)
    return text + "Not computed.\n";

  Table table{{{"", {""}}, {"", {"From", "To", "Optimum at 'From'", "Slope"}}}};
  for (const Piece& piece : curve.pieces) {
    table.rows.push_back({"", numerals.precise(piece.from), numerals.precise(piece.to),
                          numerals.precise(piece.value), numerals.precise(piece.slope)});
  }
  const std::string listing = lay_out(table, SIZE_MAX);
  std::string_view lines = listing;
  text += wrapped(describe_tail(curve, -1, numerals), options.width, 0) +
          std::string(take_line(lines)) + "\n";
  for (const Piece& piece : curve.pieces) {
    text += std::string(take_line(lines)) + "\n";
    if (!piece.solution.empty())
      text += "      " + wrapped(solution_text(model, piece, numerals), options.width, 6);
  }
  text += wrapped(describe_tail(curve, 1, numerals), options.width, 0);
  return options.plots ? text + "\n" + terminal_plot(price, options.width, numerals) : text;
}

/// Its pieces are many and say little, so it is listed at round numbers.
std::string band_text(const Price& price, const ReportOptions& options, Numerals& numerals) {
  constexpr int listed_points = 14;
  const Band& band = *price.band;
  const Curve attained = price.edge(&Band::attained);
  const Curve bound = price.edge(&Band::bound);
  std::vector<Rational> points{band.from, band.to};
  if (band.from < band.to) {
    for (const Rational& at : round_numbers(band.from, band.to, listed_points))
      points.push_back(bound.step == 0 ? at : nearest(at / bound.step) * bound.step);
  }
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());

  Table table{{{"", {""}}, {"", {"At", "Attained", "Bound", "Gap"}}}};
  for (const Rational& at : points) {
    const Curve::Value best = attained.at(at);
    const Curve::Value limit = bound.at(at);
    std::vector<std::string>& cells = table.rows.emplace_back();
    cells = {"", numerals.precise(at), "no solution", "", ""};
    if (limit.status != Status::optimal) continue;
    cells[2] = best.status == Status::optimal ? numerals.precise(best.objective) : "none found";
    cells[3] = numerals.precise(limit.objective);
    if (best.status == Status::optimal)
      cells[4] = numerals.brief(abs(best.objective - limit.objective));
  }
  const std::string heading = fmt::format(
      "Band of {}: the optimum lies between the two columns, with no integers held. {}",
      plain_name(price.parameter.name),
      band.is_within_gap ? "They are within the gap everywhere, and not only at these points."
                         : "A limit left them wider than the gap.");
  return "\n" + wrapped(heading, std::max(options.width, narrowest_text), 0) +
         lay_out(table, SIZE_MAX) +
         (options.plots ? "\n" + terminal_plot(price, options.width, numerals) : "");
}

/// The first of these that fits: a line for each row, two lines, two lines with fewer columns.
std::string table_text(const Prices& prices, const ReportOptions& options, Numerals& numerals,
                       std::vector<std::string>& notes) {
  const auto width = static_cast<std::size_t>(std::max(options.width, narrowest_text));
  PriceTable source(prices, numerals);
  // With nothing to show for any row, a list of their names would say nothing.
  if (!source.has_sides() && !has_only_duals(prices)) return "";
  const std::vector<TableLine> lines = table_lines(prices, options.order);
  Table table = source.side_by_side(lines);
  if (source.has_sides() && natural_width(table, width) > width) table = source.stacked(lines);
  std::vector<std::string> dropped;
  // Whoever asks for fractions has chosen long lines.
  while (!options.exact && natural_width(table, width) > width) {
    std::string name = source.drop_column();
    if (name.empty()) break;
    dropped.push_back(std::move(name));
    table = source.stacked(lines);
  }
  if (std::ranges::any_of(lines, [](const TableLine& line) { return line.price == nullptr; })) {
    notes.push_back(fmt::format(
        "--only PATTERN lists the rows that match, and --sort model or --sort worth lists all {}.",
        prices.prices.size()));
  }
  if (!dropped.empty()) {
    notes.push_back(
        fmt::format("A wider window, --html or --csv also shows {}.", fmt::join(dropped, " and ")));
  }
  return "\n" + lay_out(table, width);
}

}  // namespace

std::string to_text(const Price& price) {
  Numerals numerals(false);
  const auto worth = [&](const PriceSide& side) -> std::string {
    const auto& [is_proven, marginal] = side.outlook().marginal;
    if (side.jumps_at_once()) return "jumps";
    if (!is_proven) return "unknown";
    return marginal ? numerals.change(*marginal) : "no solution";
  };
  return fmt::format("{}: {} down {}, up {}", plain_name(price.parameter.name),
                     price.curve.step.sign() == 0 ? "slope" : "one step", worth({price, -1}),
                     worth({price, 1}));
}

std::string to_text(const Model& model, const Prices& prices, const ReportOptions& options) {
  Numerals numerals = Numerals::of(prices.solution, options.remarks, options.exact);
  std::vector<std::string> layout_notes;
  std::string text;
  if (!has_table(prices) && prices.solution.status == Status::unbounded) {
    text = to_text(model, prices.solution, options.remarks);
  } else {
    text = headline(model, prices, numerals) + "\n";
    for (const std::string& sentence : sentences_of(options.remarks))
      text += wrapped(sentence, std::max(options.width, narrowest_text), 0);
    if (has_table(prices)) text += table_text(prices, options, numerals, layout_notes);
    if (has_cost_table(prices)) {
      text += "\n" + lay_out(cost_table(ordered_costs(prices, options.order), numerals),
                             std::max(options.width, narrowest_text));
    }
  }
  std::string curves;
  const bool lists_curves = options.curves && !prices.is_quick &&
                            !prices.is_unbounded_where_feasible && !has_only_duals(prices);
  if (lists_curves || has_bands(prices)) {
    for (const Price* price : ordered(prices, options.order)) {
      curves += price->band ? band_text(*price, options, numerals)
                            : curve_text(model, *price, options, numerals);
    }
  }
  for (const CostPrice& cost : prices.costs) {
    if (cost.parameter.whole_curve && !has_only_duals(prices))
      curves += cost_curve_text(model, prices.solution, cost, options, numerals);
  }
  std::vector<std::string> notes = cost_notes(prices);
  std::ranges::move(price_notes(prices, numerals), std::back_inserter(notes));
  notes.insert(notes.end(), layout_notes.begin(), layout_notes.end());
  if (!notes.empty()) text += "\n";
  for (const std::string& note : notes)
    text += wrapped(note, std::max(options.width, narrowest_text), 0);
  return text + curves;
}

}  // namespace gnomon
