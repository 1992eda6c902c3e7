// The tiers of a table, in order. Each is finished for every row before the next begins.
#include "prices/prices.hpp"

#include "gnomon/error.hpp"
#include "model/validation.hpp"
#include "prices/baseline.hpp"
#include "prices/duals.hpp"
#include "prices/head_starts.hpp"
#include "prices/linear_prices.hpp"
#include "prices/schedule.hpp"
#include "prices/slope_search.hpp"
#include "prices/steps.hpp"
#include "prices/what_ifs.hpp"
#include "search/optimize.hpp"
#include "special/special_prices.hpp"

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

void check_options(const PriceOptions& options) {
  if (options.from && options.to && *options.from > *options.to)
    throw InputError("the range ends before it starts");
  if (options.by && *options.by <= 0) throw InputError("the amount of a move must be positive");
  const bool wants_curves = options.whole_curves || options.lp_curves || options.solutions;
  if (options.quick && (wants_curves || options.from || options.to))
    throw InputError("quick prices are those at today's values, and have no curves and no range");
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

template <class Predicate>
std::vector<std::size_t> prices_where(const Prices& result, Predicate holds) {
  std::vector<std::size_t> chosen;
  for (std::size_t k = 0; k < result.prices.size(); ++k) {
    if (holds(result.prices[k])) chosen.push_back(k);
  }
  return chosen;
}

bool is_incomplete(const Price& price) {
  return !price.is_complete;
}

bool lacks_slope(const Price& price) {
  const auto is_open = [](const Outlook& way) {
    return !way.marginal.is_proven && !way.jumps_at_once;
  };
  return price.curve.step == 0 && (is_open(price.down) || is_open(price.up));
}

bool is_optimal(const PriceWork& work) {
  return work.result.solution.status == Status::optimal;
}

void find_quick_prices(PriceWork& work) {
  if (!is_optimal(work)) {
    for (Price& price : work.result.prices) price.down.marginal = price.up.marginal = {true};
    return;
  }
  const bool is_linear = !work.program().has_integer_column();
  if (work.techniques.shared_slopes) {
    find_evident_steps(work);
    is_linear ? find_ranges(work) : find_slopes(work);
  }
  if (work.options.quick) {
    trace_prices(work, prices_where(work.result, lacks_slope),
                 is_linear ? Depth::outlooks : Depth::marginals);
  }
}

/// With no optimum anywhere, all there is to say is where the model becomes feasible.
void trace_feasibility(PriceWork& work) {
  Model model = work.encoding.model();
  for (Variable& variable : model.variables) variable.cost = 0;
  const Encoding encoding(model);
  PriceOptions options = work.options;
  options.on_price = {};
  Prices traced = work.result;
  PriceWork costless{encoding, options, work.techniques, work.budget, traced};
  trace_prices(costless, prices_where(traced, is_incomplete), Depth::outlooks);
  for (std::size_t k = 0; k < traced.prices.size(); ++k) {
    Price& price = work.result.prices[k];
    price.is_complete = traced.prices[k].is_complete;
    for (Outlook Price::*side : {&Price::down, &Price::up}) {
      Finding<Change> change = (traced.prices[k].*side).next_change;
      if (change.value) change.value->objective.reset();
      price.*side = {{true}, change, {true}, {true}, false, (price.*side).by};
    }
  }
}

/// A model of a few rows is as quickly traced row by row, and its tracers know about lattices.
bool shares_outlooks(const PriceWork& work) {
  const PriceOptions& options = work.options;
  return is_optimal(work) && !options.whole_curves && !options.solutions && !options.from &&
         !options.to && work.techniques.shared_slopes && !work.ways.empty() &&
         count(work.program().rows) >= work.techniques.least_rows_to_share;
}

void find_outlooks(PriceWork& work, std::unique_ptr<SharedTree> tree) {
  std::vector<HeadStarts> head_starts;
  if (shares_outlooks(work)) {
    find_long_run_prices(work);
    if (!work.program().has_integer_column()) {
      find_ends(work);
    } else if (work.techniques.shared_tree) {
      if (!tree) tree = SharedTree::grow(work, work.ways.size(), {});
      if (tree) head_starts = find_head_starts(work, *tree);
    }
  }
  tree.reset();
  trace_prices(work, prices_where(work.result, is_incomplete),
               work.options.whole_curves ? Depth::curve : Depth::outlooks, std::move(head_starts));
}

void add_lp_curves(PriceWork& work) {
  PriceOptions options;
  options.parameters = work.options.parameters;
  options.whole_curves = true;
  options.from = work.options.from;
  options.to = work.options.to;
  options.most_pieces = work.options.most_pieces;
  const Prices linear =
      prices(relaxed_in_place(work.encoding.model()), options, work.techniques, work.budget);
  for (std::size_t k = 0; k < linear.prices.size(); ++k) {
    if (work.result.prices[k].curve.relation != Relation::congruent)
      work.result.prices[k].lp_curve = linear.prices[k].curve;
  }
}

void announce_quick_prices(const PriceWork& work) {
  Prices quick = work.result;
  quick.is_quick = true;
  quick.status = quick.solution.status;
  quick.seconds = work.budget.seconds();
  for (Price& price : quick.prices) {
    price.is_complete = true;
    price.down.by = price.up.by = std::nullopt;
  }
  work.options.on_quick(quick);
}

/// The tiers of a quick table each cover all the rows, so these are completed together.
void complete_quick_prices(PriceWork& work) {
  const bool wants_ranges = is_optimal(work) && !work.program().has_integer_column();
  for (Price& price : work.result.prices) {
    const auto lacks_more = [&](const Outlook& way) {
      return (way.by && way.by->status == Status::limit) ||
             (wants_ranges && price.curve.step == 0 && !way.next_change.is_proven);
    };
    if (!lacks_slope(price) && !lacks_more(price.down) && !lacks_more(price.up))
      work.complete(price);
  }
}

void fill_in(PriceWork& work) {
  const PriceOptions& options = work.options;
  Prices& result = work.result;
  solve_today(work);
  if (result.solution.status == Status::unbounded) result.prices.clear();
  if (result.solution.status == Status::limit) throw Stopped();
  if (result.prices.empty()) return;
  result.is_unbounded_where_feasible =
      !is_optimal(work) && improving_ray(work.program(), work.budget);
  if (options.by && is_optimal(work)) bound_what_ifs(work);

  if (!options.from && !options.to) {
    find_quick_prices(work);
    if (options.on_quick && (options.by || !options.quick)) announce_quick_prices(work);
  }
  std::unique_ptr<SharedTree> tree;
  if (options.by) settle_what_ifs(work, tree);
  if (options.quick) return;
  if (result.is_unbounded_where_feasible) {
    trace_feasibility(work);
  } else {
    find_outlooks(work, std::move(tree));
    if (options.lp_curves) add_lp_curves(work);
  }
}

}  // namespace

Prices prices(const Model& model, const PriceOptions& given, const Techniques& techniques,
              Budget& budget) {
  validate(model);
  check_options(given);
  PriceOptions options = given;
  if (options.parameters.empty()) options.parameters = every_side(model);
  Prices result;
  result.is_quick = options.quick;
  for (const Parameter& parameter : options.parameters)
    result.prices.push_back(blank_price(model, parameter, options));
  if (options.by) pose_what_ifs(options, result.prices);
  if (has_special_constraints(model))
    return special_prices(model, options, techniques, budget, std::move(result));

  const Encoding encoding(model);
  PriceWork work{encoding, options, techniques, budget, result};
  bool has_ended = true;
  try {
    fill_in(work);
  } catch (const Stopped&) {
    has_ended = false;
  }
  if (options.quick && result.solution.status != Status::limit) complete_quick_prices(work);
  if (has_ended && std::ranges::all_of(result.prices, &Price::is_complete))
    result.status = result.solution.status;
  result.seconds = budget.seconds();
  return result;
}

}  // namespace gnomon
