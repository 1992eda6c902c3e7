#include "sensitivity/gap/gap_what_ifs.hpp"

#include "base/control/effort.hpp"
#include "base/control/jobs.hpp"
#include "base/number/arithmetic.hpp"
#include "mip/search/solve.hpp"
#include "mip/special/held_model.hpp"
#include "mip/special/special_solve.hpp"
#include "sensitivity/curve/family.hpp"

namespace gnomon {
namespace {

class WhatIfBrackets {
 public:
  WhatIfBrackets(const Model& model, const Solution& today, const SolveOptions& gap,
                 std::vector<Price>& prices)
      : model_(model),
        today_(today),
        gap_{gap.relative_gap, gap.absolute_gap, {today.values.begin(), today.values.end()}} {
    for (Price& price : prices) {
      for (Outlook* side : {&price.down, &price.up}) moves_.push_back({&price, &*side->by});
    }
  }

  /// A row that tightens can only make the optimum worse.
  void inherit_todays_bound() {
    for (const Move& move : moves_) {
      const Relation tightened = move.amount() > 0 ? Relation::at_least : Relation::at_most;
      if (move.amount() == 0 || move.price->curve.relation == tightened)
        narrow(*move.what_if, std::nullopt, today_.bound);
    }
  }

  void follow_plan(PriceOptions options, const Pricer& pricer, Budget& budget) {
    if (!today_.objective || held_with_moving_bound(model_, options.parameters)) return;
    options.fix = gap_.start;
    const Prices held = pricer(model_, options, budget);
    for (std::size_t k = 0; k < moves_.size(); ++k) {
      const Price& price = held.prices[k / 2];
      std::optional<Rational> objective = (k % 2 == 0 ? price.down : price.up).by->objective;
      // A rounded number is moved by more than its error, so that it is still attained.
      if (const std::optional<int> digits = held.solution.digits; digits && objective)
        *objective += abs(*objective) * worse() / power(10, *digits) / 4;
      narrow(*moves_[k].what_if, objective, std::nullopt);
    }
  }

  void bound_all_at_once(Ticks most, Budget& budget) {
    drop_settled();
    if (moves_.size() < effort::least_moves_to_share) return;
    const Model any = with_any_one_move();
    SolveOptions options{gap_.relative_gap * effort::shared_gap_tenths / 10,
                         gap_.absolute_gap * effort::shared_gap_tenths / 10, gap_.start};
    if (!options.start.empty()) options.start.resize(any.variables.size());
    budget.attempt(most, [&](Budget& effort) {
      const Solution found = solve_any(any, options, effort);
      for (const Move& move : moves_) narrow(*move.what_if, std::nullopt, found.bound);
    });
  }

  void solve_each(Budget& budget) {
    drop_settled();
    run_jobs("solving moves", moves_.size(), budget, [&](Budget& own) -> Job {
      return [&](std::size_t k) {
        const Move& move = moves_[k];
        const Solution found =
            solve_aside(moved(model_, move.price->parameter, move.amount()), gap_, own);
        narrow(*move.what_if, found.objective, found.bound);
        if (found.status == Status::infeasible || found.status == Status::unbounded)
          *move.what_if = {move.what_if->at, found.status};
        own.check();
      };
    });
  }

 private:
  struct Move {
    const Price* price;
    WhatIf* what_if;

    [[nodiscard]] Rational amount() const { return what_if->at - price->today; }
  };

  [[nodiscard]] int worse() const { return model_.sense == Sense::minimize ? 1 : -1; }

  void narrow(WhatIf& what_if, const std::optional<Rational>& objective,
              const std::optional<Rational>& bound) const {
    const auto keep = [](auto& known, const auto& found, int wanted) {
      if (found && (!known || (*found - *known).sign() == wanted)) known = found;
    };
    keep(what_if.objective, objective, -worse());
    keep(what_if.bound, bound, worse());
    if (!what_if.objective || !what_if.bound) return;
    what_if.is_within_gap = gap_allows(gap_, *what_if.objective, *what_if.bound);
    if (what_if.objective == what_if.bound) what_if.status = Status::optimal;
  }

  void drop_settled() {
    std::erase_if(moves_, [](const Move& move) { return is_settled(*move.what_if); });
  }

  /// Each move has a share from 0 to 1, and the shares add up to at most 1.
  [[nodiscard]] Model with_any_one_move() const {
    std::vector<Parameter> parameters;
    std::vector<Rational> amounts;
    for (const Move& move : moves_) {
      parameters.push_back(move.price->parameter);
      amounts.push_back(move.amount());
    }
    Model any = with_variable_moves(model_, parameters, amounts);
    Constraint shares{"", {}, Relation::at_most, 1};
    for (std::size_t j = model_.variables.size(); j < any.variables.size(); ++j) {
      any.variables[j] = {"", 0, 1};
      shares.terms.push_back({j, 1});
    }
    any.constraints.push_back(std::move(shares));
    return any;
  }

  const Model& model_;
  const Solution& today_;
  SolveOptions gap_;  ///< With today's plan as the start.
  std::vector<Move> moves_;
};

}  // namespace

void bracket_what_ifs(const Model& model, const Solution& today, const PriceOptions& options,
                      const Pricer& pricer, Budget& budget, std::vector<Price>& prices) try {
  if (prices.empty()) return;
  const Ticks shared_ticks =
      effort::solves_for_shared_bound * budget.spent() + effort::spare_shared_ticks;
  WhatIfBrackets brackets(model, today, options.solve, prices);
  brackets.inherit_todays_bound();
  brackets.follow_plan({.parameters = options.parameters,
                        .quick = true,
                        .by = options.by,
                        .by_is_relative = options.by_is_relative,
                        .solve = {.digits = options.solve.digits}},
                       pricer, budget);
  brackets.bound_all_at_once(shared_ticks, budget);
  brackets.solve_each(budget);
} catch (const Stopped&) {
  // The brackets stay as they are.
}

}  // namespace gnomon
