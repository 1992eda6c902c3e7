#include "io/report/price_notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/report/side.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

bool has_fixed_duals(const Prices& prices) {
  return std::ranges::any_of(prices.prices,
                             [](const Price& price) { return price.fixed_dual.has_value(); });
}

bool has_what_ifs(const Prices& prices) {
  return any_side(prices, [](const PriceSide& side) { return side.outlook().by.has_value(); });
}

bool lacks_range(const PriceSide& side) {
  return !side.is_discrete() && !side.outlook().next_change.is_proven;
}

void note_what_quick_leaves(const Prices& prices, std::vector<std::string>& notes) {
  if (prices.solution.status == Status::infeasible) {
    if (any_side(prices,
                 [](const PriceSide& side) { return !side.outlook().next_change.is_proven; }))
      notes.emplace_back("Leave out --quick to see how far each row must move to give a solution.");
  } else if (!has_what_ifs(prices) && any_side(prices, [](const PriceSide& side) {
               return side.is_discrete() && !side.outlook().marginal.is_proven;
             })) {
    notes.push_back(
        std::string("For rows over integers, --quick gives only the steps that need no search. ") +
        (any_side(prices, &PriceSide::has_tiny_step) ? "Leave it out for each row's next change."
                                                     : "--by 1 gives the rest."));
  }
  if (prices.solution.digits && !prices.was_cut_short() && any_side(prices, lacks_range))
    notes.emplace_back("Leave out --quick, or pick a few rows, to see how far each slope holds.");
}

void note_the_limit(const Prices& prices, std::vector<std::string>& notes) {
  notes.push_back(fmt::format(
      "A limit stopped the work with {} of {} rows complete. All that is shown is proven.",
      std::ranges::count_if(prices.prices, &Price::is_complete), prices.prices.size()));
  if (any_side(prices,
               [](const PriceSide& side) { return side.lacks_slope() && side.price.lp_dual; }))
    notes.emplace_back("A dual is only an estimate of a price that was not reached.");
  if (any_side(prices, [](const PriceSide& side) {
        const std::optional<WhatIf>& by = side.outlook().by;
        return by && by->status == Status::limit && by->bound && !by->objective;
      })) {
    notes.push_back(fmt::format("A move that gives a number 'or {}' may also leave no solution.",
                                prices.prices[0].curve.sense == Sense::minimize ? "more" : "less"));
  }
}

void note_the_findings(const Prices& prices, std::vector<std::string>& notes) {
  if (any_side(prices, [](const PriceSide& side) {
        return side.jumps_at_once() && !side.outlook().next_jump.is_proven;
      })) {
    notes.push_back(
        std::string("At a jump, the least move shifts the optimum or leaves no solution.") +
        (has_what_ifs(prices) ? "" : " --by tells which."));
  }
  if (any_side(prices, [](const PriceSide& side) {
        return side.outlook().by && side.outlook().by->at == side.price.today;
      })) {
    notes.emplace_back("A percentage does not move a row whose right-hand side is 0.");
  }
  if (prices.is_fixed && prices.solution.status == Status::limit && prices.solution.objective &&
      has_what_ifs(prices))
    notes.emplace_back(
        "A move holds no integers: it gives proven bounds on the new optimum, less the best "
        "objective found today.");
  if (prices.is_quick) note_what_quick_leaves(prices, notes);
  const bool do_costs_alone_lack =
      !prices.costs.empty() && std::ranges::all_of(prices.prices, &Price::is_complete);
  if (prices.was_cut_short() && !do_costs_alone_lack) note_the_limit(prices, notes);
}

}  // namespace

std::string headline(const Model& model, const Prices& prices, Numerals& numerals) {
  const Solution& today = prices.solution;
  if (!prices.is_fixed) return headline(model, today, numerals);
  if (today.status != Status::optimal) {
    return headline(model, today, numerals) +
           "\nThe prices are those of one plan, with its integers held.";
  }
  return fmt::format(
      "With the integers held at the plan's values, the {} is {}.\n"
      "The prices are those of that plan. Another one may do better.",
      model.sense == Sense::minimize ? "minimum" : "maximum", numerals.precise(*today.objective));
}

bool has_table(const Prices& prices) {
  const auto has_slope = [](const PriceSide& side) {
    return side.outlook().marginal.is_proven || side.outlook().by;
  };
  if (has_bands(prices) && !any_side(prices, has_slope)) return false;
  if (!has_only_duals(prices)) return !prices.prices.empty();
  return std::ranges::any_of(prices.prices,
                             [](const Price& price) { return price.lp_dual || price.fixed_dual; });
}

std::vector<std::string> price_notes(const Prices& prices, const Numerals& numerals) {
  std::vector<std::string> notes;
  const Status status = prices.solution.status;
  if (!has_table(prices) && has_bands(prices)) {
    // The bands speak for themselves.
  } else if (!has_table(prices) && !prices.costs.empty()) {
    if (has_only_duals(prices)) notes.emplace_back("Without an optimum there are no prices.");
  } else if (!has_table(prices)) {
    notes.emplace_back(has_only_duals(prices) || status == Status::unbounded
                           ? "Without an optimum there are no prices."
                           : "The model has no constraints to price.");
  } else if (has_only_duals(prices)) {
    notes.push_back(
        std::string(
            "These prices are unproven, and the true ones may be far from them. The LP dual "
            "lets every variable take fractions.") +
        (has_fixed_duals(prices)
             ? " The fixed dual holds the integers at the best solution found, which may not be "
               "the optimum."
             : ""));
    notes.emplace_back("--gap or --fix gives the proven prices of a plan, with its integers held.");
  } else {
    note_the_findings(prices, notes);
  }
  if (numerals.has_rounded()) notes.emplace_back(rounding_note);
  return notes;
}

}  // namespace gnomon
