#include "prices/prices.hpp"

#include "curve/family.hpp"
#include "gnomon/error.hpp"
#include "prices/duals.hpp"
#include "prices/schedule.hpp"
#include "search/optimize.hpp"
#include "search/solve.hpp"

namespace gnomon {
namespace {

std::vector<Parameter> every_side(const Model& model) {
  std::vector<Parameter> parameters;
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    parameters.push_back(Parameter::of(model, Datum::rhs, i));
    if (model.constraints[i].relation == Relation::range) {
      parameters.push_back(Parameter::of(model, Datum::range_end, i));
    }
  }
  return parameters;
}

/// A price of which nothing is proven yet. The tails of its curve overlap, so it has no known
/// point.
Price blank_price(const Model& model, const Parameter& parameter, const PriceOptions& options) {
  const Scale scale = scale_of(model, parameter, options.from, options.to);
  Price price;
  price.parameter = parameter;
  price.today = scale.today;
  price.curve = {model.sense,
                 scale.relation,
                 scale.step,
                 {},
                 {.from = scale.origin + scale.unit},
                 {.from = scale.origin - scale.unit}};
  return price;
}

void add_slack(const Model& model, const std::vector<Rational>& values, Price& price) {
  if (price.parameter.is_direction || price.curve.relation == Relation::congruent) return;
  const Constraint side{"", terms_of(model, price.parameter.moves.front())};
  price.slack = abs(activity(side, values) - price.today);
}

void add_duals(const Model& model, const std::vector<Parameter>& parameters, Budget& budget,
               Prices& result) {
  const auto add = [&](const Model& linear, std::optional<Rational> Price::*field) {
    const std::vector<Rational> rates = duals(linear, parameters, budget);
    for (std::size_t k = 0; k < rates.size(); ++k) {
      if (result.prices[k].curve.relation != Relation::congruent)
        result.prices[k].*field = rates[k];
    }
  };
  add(relaxed_in_place(model), &Price::lp_dual);
  const auto integers = std::ranges::count_if(model.variables, &Variable::integer);
  if (result.solution.status == Status::optimal && integers > 0 &&
      integers < std::ssize(model.variables)) {
    add(with_integers_fixed(model, result.solution.values), &Price::fixed_dual);
  }
}

/// With no optimum anywhere, all there is to say is where the model becomes feasible.
void trace_feasibility(Model model, const PriceOptions& options, const Techniques& techniques,
                       Budget& budget, Prices& result) {
  for (Variable& variable : model.variables) variable.cost = 0;
  PriceOptions outlooks_only = options;
  outlooks_only.whole_curves = false;
  outlooks_only.on_price = {};
  std::vector<Price> traced = result.prices;
  trace_all(model, result.solution, outlooks_only, techniques, budget, traced);
  for (std::size_t k = 0; k < traced.size(); ++k) {
    result.prices[k].is_complete = traced[k].is_complete;
    for (Outlook Price::*side : {&Price::down, &Price::up}) {
      Finding<Change> change = (traced[k].*side).next_change;
      if (change.value) change.value->objective.reset();
      result.prices[k].*side = {{true}, change, {true}, {true}};
    }
  }
}

void add_lp_curves(const Model& model, PriceOptions options, const Techniques& techniques,
                   Budget& budget, Prices& result) {
  options.lp_curves = options.solutions = false;
  options.whole_curves = true;
  options.on_price = {};
  const Prices linear = prices(relaxed_in_place(model), options, techniques, budget);
  for (std::size_t k = 0; k < linear.prices.size(); ++k) {
    if (result.prices[k].curve.relation != Relation::congruent)
      result.prices[k].lp_curve = linear.prices[k].curve;
  }
}

}  // namespace

Prices prices(const Model& model, const PriceOptions& given, const Techniques& techniques,
              Budget& budget) {
  const Encoding encoding(model);
  PriceOptions options = given;
  if (options.parameters.empty()) options.parameters = every_side(model);
  if (options.from && options.to && *options.from > *options.to)
    throw InputError("the range ends before it starts");
  Prices result;
  for (const Parameter& parameter : options.parameters)
    result.prices.push_back(blank_price(model, parameter, options));

  result.solution = solve(encoding, techniques, budget);
  const Status status = result.solution.status;
  if (status == Status::unbounded) result.prices.clear();
  if (status == Status::optimal) {
    for (Price& price : result.prices) add_slack(model, result.solution.values, price);
  }
  try {
    if (status == Status::optimal || status == Status::infeasible) {
      add_duals(model, options.parameters, budget, result);
      result.is_unbounded_where_feasible =
          status == Status::infeasible && improving_ray(encoding.program(), budget);
      if (result.is_unbounded_where_feasible) {
        trace_feasibility(model, options, techniques, budget, result);
      } else {
        trace_all(model, result.solution, options, techniques, budget, result.prices);
        if (options.lp_curves) add_lp_curves(model, options, techniques, budget, result);
      }
    }
    if (std::ranges::all_of(result.prices, &Price::is_complete)) result.status = status;
  } catch (const Stopped&) {
    result.status = Status::limit;
  }
  result.seconds = budget.seconds();
  return result;
}

Prices prices(const Model& model, const PriceOptions& options, const Limits& limits) {
  Budget budget(limits);
  return prices(model, options, {}, budget);
}

}  // namespace gnomon
