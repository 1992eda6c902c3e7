#include <fmt/core.h>

#include <algorithm>

#include "formats/text.hpp"
#include "report/chart.hpp"
#include "report/price_table.hpp"
#include "report/wording.hpp"

namespace gnomon {
namespace {

std::string nonzero_values(const Model& model, const std::vector<Rational>& values,
                           const std::string& heading) {
  Table table{{{"", {"Variable"}}, {"", {heading}}}};
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (values[j].sign() != 0)
      table.rows.push_back({plain_name(model.variables[j].name), full_number(values[j])});
  }
  if (table.rows.empty()) return "Every variable is 0.\n";
  return lay_out(table, SIZE_MAX) +
         (table.rows.size() < values.size() ? "The other variables are 0.\n" : "");
}

std::string legend_text(const std::vector<PriceTable>& tables, std::size_t width) {
  constexpr std::size_t indent = 16;
  std::string text;
  std::vector<std::string_view> explained;
  for (const PriceTable& table : tables) {
    for (const auto& [title, meaning] : table.legend) {
      if (std::ranges::find(explained, title) != explained.end()) continue;
      explained.emplace_back(title);
      text += fmt::format("{:<{}}{}", title, indent, wrapped(meaning, width, indent));
    }
  }
  return text;
}

std::string solution_text(const Model& model, const Piece& piece) {
  std::string text;
  for (std::size_t j = 0; j < piece.solution.size(); ++j) {
    const Rational& rate = piece.solution_slope[j];
    if (piece.solution[j].sign() == 0 && rate.sign() == 0) continue;
    text +=
        fmt::format(" {}={}", plain_name(model.variables[j].name), full_number(piece.solution[j]));
    if (rate.sign() != 0)
      text += fmt::format("({}{}/unit)", rate.sign() > 0 ? "+" : "", full_number(rate));
  }
  return text.empty() ? "all 0" : text;
}

std::string curve_text(const Model& model, const Price& price, const ReportOptions& options) {
  const Curve& curve = price.curve;
  std::string text = fmt::format("\nCurve of {}", plain_name(price.parameter.name));
  text +=
      curve.step.sign() == 0 ? "\n" : fmt::format(", in steps of {}\n", full_number(curve.step));
  if (curve.pieces.empty() && curve.is_complete()) return text + "Infeasible everywhere.\n";
  if (!curve.is_complete() && curve.pieces.empty() && curve.below.from > curve.above.from)
    return text + "Not computed.\n";

  Table table{{{"", {""}}, {"", {"From", "To", "Optimum at 'From'", "Slope"}}}};
  for (const Piece& piece : curve.pieces) {
    table.rows.push_back({"", full_number(piece.from), full_number(piece.to),
                          full_number(piece.value), full_number(piece.slope)});
  }
  const std::string listing = lay_out(table, SIZE_MAX);
  std::string_view lines = listing;
  text +=
      wrapped(describe_tail(curve, -1), options.width, 0) + std::string(take_line(lines)) + "\n";
  for (const Piece& piece : curve.pieces) {
    text += std::string(take_line(lines)) + "\n";
    if (!piece.solution.empty())
      text += "      " + wrapped(solution_text(model, piece), options.width, 6);
  }
  text += wrapped(describe_tail(curve, 1), options.width, 0);
  return options.plots ? text + "\n" + terminal_plot(price, options.width) : text;
}

}  // namespace

std::string to_text(const Model& model, const Solution& solution) {
  std::string text = headline(model, solution) + "\n";
  if (!solution.values.empty()) text += "\n" + nonzero_values(model, solution.values, "Value");
  if (!solution.ray.empty()) {
    text += "\nAdding this ray to that solution, any number of times, gives a better one:\n\n" +
            nonzero_values(model, solution.ray, "Ray");
  }
  return text;
}

std::string to_text(const Verification& verification) {
  const auto& [objective, violations] = verification;
  std::string text = violations.empty()
                         ? "A solution"
                         : fmt::format("Not a solution, with {} violation{}", violations.size(),
                                       violations.size() == 1 ? "" : "s");
  text += fmt::format(". The objective is {}.\n", full_number(objective));
  for (const std::string& violation : violations) text += "  " + plain_name(violation) + "\n";
  return text;
}

std::string to_text(const Price& price) {
  const auto worth = [](const Finding<Rational>& marginal) -> std::string {
    if (!marginal.is_proven) return "?";
    return marginal.value ? signed_number(*marginal.value) : "infeasible";
  };
  return fmt::format("{}: {} down {}, up {}", plain_name(price.parameter.name),
                     price.curve.step.sign() == 0 ? "slope" : "one step",
                     worth(price.down.marginal), worth(price.up.marginal));
}

std::string to_text(const Model& model, const Prices& prices, const ReportOptions& options) {
  if (prices.solution.status == Status::unbounded || prices.solution.status == Status::limit) {
    return to_text(model, prices.solution) + "\nWithout an optimum there are no prices.\n";
  }
  const auto width = static_cast<std::size_t>(std::max(options.width, 40));
  std::vector<PriceTable> tables = price_tables(prices, options.order, true);
  if (!tables.empty() && natural_width(tables.front().table) > width) {
    std::vector<PriceTable> terse = price_tables(prices, options.order, false);
    if (natural_width(terse.front().table) <= width) tables = std::move(terse);
  }
  std::string text = headline(model, prices.solution) + "\n";
  if (tables.empty()) return text + "The model has no constraints to price.\n";
  for (const PriceTable& table : tables) text += "\n" + lay_out(table.table, width);
  text += "\n" + legend_text(tables, width);
  for (const std::string& note : table_notes(prices, tables)) text += wrapped(note, width, 0);
  if (options.curves && !prices.is_unbounded_where_feasible) {
    for (const Price* price : ordered(prices, options.order))
      text += curve_text(model, *price, options);
  }
  return text;
}

}  // namespace gnomon
