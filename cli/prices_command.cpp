#include <fmt/core.h>

#include <chrono>

#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// Results that come sooner than this are simply part of the table.
constexpr std::chrono::seconds quiet_time(2);

std::vector<Parameter> chosen_parameters(const Arguments& arguments, const Model& model) {
  std::vector<Parameter> parameters;
  for (const std::string& name : arguments.rows) {
    for (Parameter& side : Parameter::sides_named(model, name))
      parameters.push_back(std::move(side));
  }
  for (const std::string& name : arguments.lower_bounds) {
    parameters.push_back(Parameter::of(model, Datum::lower_bound, model.variable_index(name)));
  }
  for (const std::string& name : arguments.upper_bounds) {
    parameters.push_back(Parameter::of(model, Datum::upper_bound, model.variable_index(name)));
  }

  Parameter direction{arguments.direction.empty() ? "per cent" : "direction", {}, true};
  const auto add_moves = [&](const std::string& name, const std::optional<Rational>& rate) {
    for (const Parameter& side : Parameter::sides_named(model, name)) {
      Parameter::Move move = side.moves.front();
      const Constraint& row = model.constraints[move.index];
      move.rate = rate.value_or((move.datum == Datum::rhs ? row.rhs : row.range_end) / 100);
      direction.moves.push_back(std::move(move));
    }
  };
  for (const std::string& name : arguments.scaled_rows) add_moves(name, std::nullopt);
  for (const std::string& assignment : arguments.direction) {
    const auto [name, rate] = assignment_for("--along", assignment);
    add_moves(name, rate);
  }
  if (!direction.moves.empty()) parameters.push_back(std::move(direction));
  return parameters;
}

Order order_named(const std::string& name) {
  if (name == "auto") return Order::automatic;
  return name == "worth" ? Order::worth : Order::model;
}

/// During long work on a terminal, says what each row is worth as soon as that is proven.
std::function<void(const Price&)> announcer() {
  if (!shows_progress()) return {};
  return [start = std::chrono::steady_clock::now()](const Price& price) {
    if (std::chrono::steady_clock::now() - start >= quiet_time) print_message(to_text(price));
  };
}

}  // namespace

ExitStatus run_prices(const Job& job) {
  const auto& [arguments, model, limits] = job;
  PriceOptions options;
  options.parameters = chosen_parameters(arguments, model);
  const ReportOptions report{
      .curves = arguments.curves || arguments.solutions || !options.parameters.empty(),
      .plots = !options.parameters.empty(),
      .order = order_named(arguments.sort),
      .width = terminal_width(),
      .title = std::filesystem::path(arguments.model).filename().string()};
  options.lp_curves = !arguments.html_file.empty() || !arguments.svg_file.empty();
  options.whole_curves = report.curves || options.lp_curves;
  options.solutions = arguments.solutions;
  if (arguments.from) options.from = number_for("--from", *arguments.from);
  if (arguments.to) options.to = number_for("--to", *arguments.to);
  if (arguments.max_pieces) options.most_pieces = *arguments.max_pieces;
  options.on_price = announcer();

  const Prices result = prices(model, options, limits);
  print_result(arguments.json ? to_json(model, result) : to_text(model, result, report));
  if (!arguments.html_file.empty()) write_file(arguments.html_file, to_html(model, result, report));
  if (!arguments.svg_file.empty()) write_file(arguments.svg_file, to_svg(result));
  if (!arguments.csv_file.empty()) write_file(arguments.csv_file, to_csv(result, report));
  return exit_status(result.status);
}

}  // namespace gnomon::cli
