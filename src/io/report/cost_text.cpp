#include "io/report/cost_text.hpp"

#include <fmt/core.h>

#include "base/text/ascii.hpp"
#include "io/report/chart.hpp"
#include "io/report/cost_table.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

constexpr std::size_t most_listed_changes = 8;
constexpr std::size_t solution_indent = 6;

/// Where the solution differs from today's, or from 0 if today has no optimum.
std::string changes_text(const Model& model, const Solution& today, const Piece& piece,
                         std::size_t most, Numerals& numerals) {
  const bool has_optimum = today.objective.has_value();
  std::string text;
  std::size_t changes = 0;
  for (std::size_t j = 0; j < piece.solution.size(); ++j) {
    if (piece.solution[j] == (has_optimum ? today.values[j] : 0) || ++changes > most) continue;
    text += fmt::format(" {}={}", plain_name(model.variables[j].name),
                        numerals.precise(piece.solution[j]));
  }
  if (changes == 0) return has_optimum ? "today's solution" : "all 0";
  if (changes > most) text += fmt::format(" and {} more", changes - most);
  return (has_optimum ? "as today, but" : "") + text;
}

}  // namespace

std::string cost_curve_text(const Model& model, const Solution& today, const CostPrice& price,
                            const ReportOptions& options, Numerals& numerals) {
  const Curve& curve = price.curve;
  const Subject subject(price);
  std::string text = fmt::format("\nCurve of {}\n", plain_name(subject.name));
  if (curve.pieces.empty()) {
    return text + (curve.is_complete()
                       ? fmt::format("The model is {} everywhere.\n", kind_name(curve.above.kind))
                       : "Not computed.\n");
  }
  Table table{{{"", {""}}, {"", {"From", "To", "Optimum at 'From'", "Value"}}}};
  for (const Piece& piece : curve.pieces) {
    table.rows.push_back({"", numerals.precise(piece.from), numerals.precise(piece.to),
                          numerals.precise(piece.value), numerals.precise(piece.slope)});
  }
  const std::string listing = lay_out(table, SIZE_MAX);
  std::string_view lines = listing;
  text += wrapped(describe_cost_tail(curve, -1, numerals), options.width, 0);
  text += std::string(take_line(lines)) + "\n";
  const std::size_t most = options.whole_solutions ? SIZE_MAX : most_listed_changes;
  for (const Piece& piece : curve.pieces) {
    text += std::string(take_line(lines)) + "\n";
    if (piece.solution.empty()) continue;
    text +=
        std::string(solution_indent, ' ') +
        wrapped(changes_text(model, today, piece, most, numerals), options.width, solution_indent);
  }
  text += wrapped(describe_cost_tail(curve, 1, numerals), options.width, 0);
  return options.plots ? text + "\n" + terminal_plot(subject, options.width, numerals) : text;
}

}  // namespace gnomon
