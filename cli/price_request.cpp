#include "price_request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// --html brings whole curves with it only for a model with up to this many rows.
constexpr std::size_t most_rows_charted_whole = 40;

/// A row's own name comes before a pattern. A side that patterns match rises only once.
std::vector<Parameter> scaled_sides(const Arguments& arguments, const Model& model) {
  std::vector<Parameter> sides;
  Words patterns;
  for (const std::string& word : arguments.scaled_rows) {
    const bool is_name = word.find_first_of("*?") == std::string::npos ||
                         std::ranges::count(model.constraints, word, &Constraint::name) > 0;
    if (is_name) std::ranges::move(Parameter::sides_named(model, word), back_inserter(sides));
    if (!is_name) patterns.push_back(word);
  }
  if (patterns.empty()) return sides;
  const std::vector<Parameter> named = sides;
  for (Parameter& side : Parameter::matching(model, patterns)) {
    if (std::ranges::count(named, side.name, &Parameter::name) == 0)
      sides.push_back(std::move(side));
  }
  return sides;
}

std::vector<Parameter> chosen_parameters(const Arguments& arguments, const Model& model) {
  std::vector<Parameter> parameters;
  for (const std::string& name : arguments.rows) {
    for (Parameter& side : Parameter::sides_named(model, name))
      parameters.push_back(std::move(side));
  }
  if (!arguments.patterns.empty() && !arguments.all_costs) {
    const std::vector<Parameter> named = parameters;
    for (Parameter& side : Parameter::matching(model, arguments.patterns)) {
      if (std::ranges::find(named, side.name, &Parameter::name) == named.end())
        parameters.push_back(std::move(side));
    }
  }
  for (const std::string& name : arguments.lower_bounds) {
    parameters.push_back(Parameter::of(model, Datum::lower_bound, model.variable_index(name)));
  }
  for (const std::string& name : arguments.upper_bounds) {
    parameters.push_back(Parameter::of(model, Datum::upper_bound, model.variable_index(name)));
  }

  Parameter direction{arguments.direction.empty() ? "per cent" : "direction", {}, true};
  const auto add_moves = [&](const std::vector<Parameter>& sides,
                             const std::optional<Rational>& rate) {
    for (const Parameter& side : sides) {
      Parameter::Move move = side.moves.front();
      const Constraint& row = model.constraints[move.index];
      move.rate = rate.value_or((move.datum == Datum::rhs ? row.rhs : row.range_end) / 100);
      direction.moves.push_back(std::move(move));
    }
  };
  add_moves(scaled_sides(arguments, model), std::nullopt);
  for (const std::string& assignment : arguments.direction) {
    const auto [name, rate] = assignment_for(arguments, "--along", assignment);
    add_moves(Parameter::sides_named(model, name), rate);
  }
  if (!direction.moves.empty()) parameters.push_back(std::move(direction));
  return parameters;
}

std::vector<CostParameter> chosen_costs(const Arguments& arguments, const Model& model) {
  std::vector<CostParameter> costs;
  if (arguments.all_costs && !model.variables.empty())
    costs = CostParameter::matching(model,
                                    arguments.patterns.empty() ? Words{"*"} : arguments.patterns);
  for (CostParameter& cost : costs)
    cost.whole_curve = arguments.curves || arguments.solutions || !arguments.svg_file.empty();
  for (const std::string& name : arguments.costs) {
    const std::size_t variable = model.variable_index(name);
    const auto known = std::ranges::find(costs, name, &CostParameter::name);
    (known != costs.end() ? *known : costs.emplace_back(CostParameter::of(model, variable)))
        .whole_curve = true;
  }
  CostParameter direction{"cost direction", {}, true, true};
  for (const std::string& assignment : arguments.cost_direction) {
    const auto [name, rate] = assignment_for(arguments, "--cost-along", assignment);
    direction.rates.push_back({model.variable_index(name), rate});
  }
  if (!direction.rates.empty()) costs.push_back(std::move(direction));
  return costs;
}

Order chosen_order(const Arguments& arguments) {
  if (arguments.sort == "worth") return Order::worth;
  // Whoever picks rows wants to see them all.
  return arguments.sort == "auto" && arguments.patterns.empty() && arguments.rows.empty()
             ? Order::automatic
             : Order::model;
}

void set_move(const Arguments& arguments, PriceOptions& options) {
  const std::string& text = *arguments.by;
  options.by_is_relative = text.ends_with('%');
  const std::string number = text.substr(0, text.size() - (options.by_is_relative ? 1 : 0));
  const std::optional<Rational> amount = Rational::parse(number);
  if (!amount || amount->sign() <= 0) {
    throw InputError(fmt::format(
        "--by: expected a positive amount such as 1, 2.5 or 5%, found '{}'; each row moves both "
        "down and up by it",
        text));
  }
  options.by = number_for(arguments, "--by", number) / (options.by_is_relative ? 100 : 1);
}

void refuse_curves(const Arguments& arguments) {
  for (const auto& [flag, is_given] : {std::pair{"--curves", arguments.curves},
                                       {"--solutions", arguments.solutions},
                                       {"--from", arguments.from.has_value()},
                                       {"--to", arguments.to.has_value()},
                                       {"--svg", !arguments.svg_file.empty()}}) {
    if (is_given) {
      throw InputError(
          fmt::format("--quick computes no curves, and {} needs them; leave one out", flag));
    }
  }
}

}  // namespace

PriceRequest price_request(const Arguments& arguments, const Model& model) {
  if (arguments.quick) refuse_curves(arguments);
  PriceOptions options;
  options.quick = arguments.quick;
  if (arguments.by) set_move(arguments, options);
  options.parameters = chosen_parameters(arguments, model);
  options.costs = chosen_costs(arguments, model);
  options.skips_rows =
      !options.costs.empty() && options.parameters.empty() && !arguments.quick && !arguments.by;
  options.solutions = arguments.solutions;
  if (arguments.from) options.from = number_for(arguments, "--from", *arguments.from);
  if (arguments.to) options.to = number_for(arguments, "--to", *arguments.to);
  if (arguments.max_pieces) options.most_pieces = *arguments.max_pieces;

  const bool wants_less = arguments.quick || (!arguments.patterns.empty() && !arguments.all_costs);
  const bool names_row_curves = !options.parameters.empty() && !wants_less;
  const bool names_cost_curves = !arguments.costs.empty() || !arguments.cost_direction.empty();
  const bool names_curves =
      names_row_curves || (names_cost_curves && options.skips_rows && !arguments.all_costs);
  ReportOptions report{.curves = arguments.curves || arguments.solutions || names_curves,
                       .plots = names_row_curves || names_cost_curves,
                       .order = chosen_order(arguments),
                       .width = terminal_width(),
                       .title = std::filesystem::path(arguments.model).filename().string(),
                       .exact = arguments.exact,
                       .whole_solutions = arguments.solutions};
  const bool is_small = !wants_less && model.constraints.size() <= most_rows_charted_whole;
  options.lp_curves =
      !arguments.svg_file.empty() || (!arguments.html_file.empty() && (report.curves || is_small));
  options.whole_curves = report.curves || options.lp_curves;
  return {std::move(options), std::move(report)};
}

}  // namespace gnomon::cli
