// The tiers of a table, in order. Each is finished for every row before the next begins.
#include "sensitivity/prices/prices.hpp"

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "base/control/jobs.hpp"
#include "mip/search/optimize.hpp"
#include "sensitivity/curve/outlook.hpp"
#include "sensitivity/prices/baseline.hpp"
#include "sensitivity/prices/blank_table.hpp"
#include "sensitivity/prices/duals.hpp"
#include "sensitivity/prices/head_starts.hpp"
#include "sensitivity/prices/linear_curves.hpp"
#include "sensitivity/prices/linear_prices.hpp"
#include "sensitivity/prices/long_curves.hpp"
#include "sensitivity/prices/schedule.hpp"
#include "sensitivity/prices/slope_search.hpp"
#include "sensitivity/prices/steps.hpp"
#include "sensitivity/prices/what_ifs.hpp"

namespace gnomon {
namespace {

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
  const auto is_open = [](const Outlook& delta) {
    return !delta.marginal.is_proven && !delta.jumps_at_once;
  };
  return price.curve.step == 0 && (is_open(price.down) || is_open(price.up));
}

bool is_optimal(const PriceWork& work) {
  return work.result.solution.status == Status::optimal;
}

std::int64_t findings_in(const Prices& table) {
  std::int64_t found = 0;
  for (const Price& price : table.prices) {
    for (const Outlook* side : {&price.down, &price.up}) {
      found += std::ranges::count(
          std::array{side->marginal.is_proven || side->jumps_at_once, side->next_change.is_proven,
                     side->next_jump.is_proven, side->long_run_price.is_proven,
                     side->by && side->by->status != Status::limit},
          true);
    }
  }
  return found;
}

/// Runs a tier, and counts what it proves.
template <class Tier, class... Arguments>
void run_tier(Activity activity, const Tier& tier, PriceWork& work, Arguments&&... arguments) {
  Measurement measurement(work.budget, activity);
  const std::int64_t before = findings_in(work.result);
  run_and_record([&] { tier(work, std::forward<Arguments>(arguments)...); },
                 [&] { measurement.gain(findings_in(work.result) - before); });
}

void find_quick_prices(PriceWork& work) {
  if (!is_optimal(work)) {
    for (Price& price : work.result.prices) price.down.marginal = price.up.marginal = {true};
    return;
  }
  const bool is_linear = !work.program().has_integer_column();
  if (work.techniques.shared_slopes || work.verified) {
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

/// A model of a few rows is as quickly traced row by row, and its tracers know about lattices. That
/// does not hold if it takes a large tree in its own columns.
bool is_worth_a_cover(const PriceWork& work) {
  const Program& program = work.program();
  return count(program.rows) >= work.techniques.least_rows_to_share ||
         (work.solve_ticks > effort::large_tree_ticks && program.is_boxed() &&
          lattice_share(program) < 1);
}

bool shares_outlooks(const PriceWork& work) {
  return work.verified ||
         (is_optimal(work) && !work.options.solutions && work.techniques.shared_slopes &&
          !work.deltas.empty() && is_worth_a_cover(work));
}

void find_outlooks(PriceWork& work, std::unique_ptr<SideCover> cover) {
  const PriceOptions& options = work.options;
  const bool wants_pieces = options.whole_curves || options.from || options.to;
  const bool is_linear = !work.program().has_integer_column();
  const bool is_shared = shares_outlooks(work) && (is_linear || !wants_pieces ||
                                                   (options.whole_curves && has_long_curves(work)));
  std::vector<HeadStarts> head_starts;
  const auto find_shared = [&](PriceWork& /*work*/) {
    if (is_linear) return wants_pieces ? trace_linear_curves(work) : find_ends(work);
    if (wants_pieces) return trace_long_curves(work);
    if (!cover && work.techniques.leaf_cover) cover = SideCover::grow(work, work.deltas.size(), {});
    if (cover) head_starts = find_head_starts(work, *cover);
  };
  if (is_shared) {
    run_tier(Activity::long_run_prices, find_long_run_prices, work);
    run_tier(Activity::next_changes, find_shared, work);
  }
  cover.reset();

  // A linear curve that has reached the limit on its pieces would only reach it again.
  const std::vector<std::size_t> rest = prices_where(work.result, [&](const Price& price) {
    return !price.is_complete && !(is_shared && is_linear && price.curve.step == 0 &&
                                   has_perturbations(work.encoding, price.parameter));
  });
  if (rest.empty()) return;
  const Depth depth = options.whole_curves ? Depth::curve : Depth::outlooks;
  work.verified
      ? trace_empty_rows(work, rest, depth)
      : run_tier(Activity::tracers, trace_prices, work, rest, depth, std::move(head_starts));
}

void add_lp_curves(PriceWork& work) {
  PriceOptions options;
  options.parameters = work.options.parameters;
  options.whole_curves = true;
  options.from = work.options.from;
  options.to = work.options.to;
  options.most_pieces = work.options.most_pieces;
  if (work.verified) options.solve.digits = work.verified->digits();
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
  const bool wants_ranges =
      is_optimal(work) && !work.program().has_integer_column() && !work.skips_ranges;
  for (Price& price : work.result.prices) {
    const auto lacks_more = [&](const Outlook& delta) {
      return (delta.by && delta.by->status == Status::limit) ||
             (wants_ranges && price.curve.step == 0 && !delta.next_change.is_proven);
    };
    if (!lacks_slope(price) && !lacks_more(price.down) && !lacks_more(price.up))
      work.complete(price);
  }
}

/// For the prices that a limit cut short. A row can always tighten through its slack.
void note_how_far_prices_hold(PriceWork& work) {
  for (Price& price : work.result.prices) {
    if (work.options.quick) price.down.holds_to = price.up.holds_to = std::nullopt;
    const Relation relation = price.curve.relation;
    if (work.options.quick || price.is_complete || price.slack.value_or(0) == 0 ||
        (relation != Relation::at_least && relation != Relation::at_most))
      continue;
    const int sign = relation == Relation::at_least ? 1 : -1;
    Outlook within_slack;
    within_slack.holds_to = price.today + *price.slack * sign;
    add_findings(sign > 0 ? price.up : price.down, std::move(within_slack), sign);
  }
}

void fill_in(PriceWork& work) {
  const PriceOptions& options = work.options;
  Prices& result = work.result;
  solve_today(work);
  if (is_optimal(work)) Measurement::credit(work.budget, Activity::baseline);
  if (result.solution.status == Status::unbounded) result.prices.clear();
  if (result.solution.status == Status::limit) throw Stopped();
  if (result.prices.empty() || (options.fix && !is_optimal(work))) return;
  result.is_unbounded_where_feasible =
      !is_optimal(work) && improving_ray(work.program(), work.budget);
  if (options.by && is_optimal(work)) bound_what_ifs(work);

  if (!options.from && !options.to) {
    run_tier(Activity::slopes, find_quick_prices, work);
    if (options.on_quick && (options.by || !options.quick)) announce_quick_prices(work);
  }
  std::unique_ptr<SideCover> cover;
  if (options.by) run_tier(Activity::what_ifs, settle_what_ifs, work, cover);
  if (options.quick) return;
  if (result.is_unbounded_where_feasible) {
    trace_feasibility(work);
  } else {
    find_outlooks(work, std::move(cover));
    if (options.lp_curves) add_lp_curves(work);
  }
}

}  // namespace

Prices prices(const Model& model, const PriceOptions& given, const Techniques& techniques,
              Budget& budget) {
  const PriceOptions options = with_parameters_listed(model, given);
  Prices result = blank_table(model, options);

  const Encoding encoding(model);
  PriceWork work{encoding, options, techniques, budget, result};
  bool has_ended = true;
  try {
    fill_in(work);
  } catch (const Stopped&) {
    has_ended = false;
  }
  if (options.quick && result.solution.status != Status::limit) complete_quick_prices(work);
  if (is_optimal(work)) note_how_far_prices_hold(work);
  if (has_ended && std::ranges::all_of(result.prices, &Price::is_complete))
    result.status = result.solution.status;
  result.seconds = budget.seconds();
  return result;
}

}  // namespace gnomon
