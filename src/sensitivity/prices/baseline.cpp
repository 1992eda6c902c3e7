#include "sensitivity/prices/baseline.hpp"

#include <limits>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "mip/search/solve.hpp"
#include "sensitivity/prices/duals.hpp"

namespace gnomon {
namespace {

void add_slacks(const Model& model, Prices& result) {
  for (Price& price : result.prices) {
    if (price.parameter.is_direction || price.curve.relation == Relation::congruent) continue;
    const Constraint side{"", terms_of(model, price.parameter.moves.front())};
    price.slack = abs(activity(side, result.solution.values) - price.today);
  }
}

void add_duals(const LinearOptimum& optimum, std::optional<Rational> Price::*field,
               Prices& result) {
  for (std::size_t k = 0; k < result.prices.size(); ++k) {
    if (result.prices[k].curve.relation != Relation::congruent)
      result.prices[k].*field = optimum.duals[k];
  }
}

/// A program has a column for each congruence too, which a linear model lacks.
Basis in_program(const PriceWork& work, Basis basis) {
  const std::size_t variables = work.encoding.model().variables.size();
  basis.insert(basis.begin() + static_cast<std::ptrdiff_t>(variables),
               work.program().columns.size() - variables, Place::at_lower);
  return basis;
}

/// Balls can follow only what has perturbations.
std::optional<int> digits_to_verify(const PriceWork& work) {
  const auto can_follow = [&](const Parameter& one) {
    return has_perturbations(work.encoding, one);
  };
  return std::ranges::all_of(work.options.parameters, can_follow) ? work.options.solve.digits
                                                                  : std::nullopt;
}

void add_verified_slacks(PriceWork& work) {
  for (Price& price : work.result.prices) {
    if (price.parameter.is_direction) continue;
    const int row = static_cast<int>(price.parameter.moves.front().index);
    const Rational& unit = work.encoding.row_unit(row);
    price.slack = unit * abs(work.verified->distance(count(work.program().columns) + row,
                                                     price.today / unit));
  }
}

/// Says whether the linear program has an optimum.
bool solve_linear_program(PriceWork& work) {
  work.budget.progress().task = "solving";
  LpAnswer answer = solve_to_digits(work.program(), digits_to_verify(work), Rates::wanted,
                                    work.techniques, work.budget);
  if (answer.solution.status != LpStatus::optimal) return false;
  const LinearOptimum optimum = read_optimum(work.encoding, work.options.parameters, answer);
  add_duals(optimum, &Price::lp_dual, work.result);
  work.result.solution = solution_of(work.encoding, answer, work.budget);
  work.solve_ticks = work.budget.spent();
  work.fixed_basis = work.relaxed_basis = optimum.basis;
  work.relaxed_objective = optimum.objective;
  work.cost = answer.solution.cost;
  work.deltas = perturbations_of(work.encoding, work.options.parameters);
  work.verified = std::move(answer.verified);
  if (work.verified) {
    add_verified_slacks(work);
  } else {
    add_slacks(work.encoding.model(), work.result);
    work.point = std::move(answer.solution.point);
  }
  return true;
}

/// Returns the seconds that it kept back.
double solve_with_reserve(PriceWork& work, double wanted_seconds) {
  Budget& budget = work.budget;
  double reserve = 0;
  if (const std::optional<double> limit = budget.limits().seconds) {
    const double left = std::max(0.0, *limit - budget.seconds());
    reserve = std::min(wanted_seconds, effort::most_reserved_share * left);
    budget.pause_after(left - reserve);
  }
  const Ticks before = budget.spent();
  budget.progress().task = "solving";
  work.result.solution = budget.logged(
      [&] { return solve(work.encoding, work.techniques, budget, work.options.solve); });
  work.solve_ticks = budget.spent() - before;
  budget.pause_after(std::numeric_limits<double>::infinity());
  return reserve;
}

Basis add_fixed_duals(PriceWork& work, const Basis& start, Budget& budget) {
  const Model& model = work.encoding.model();
  const auto integers = std::ranges::count_if(model.variables, &Variable::integer);
  if (integers == 0) return start;
  if (integers == std::ssize(model.variables)) return {};
  const LinearOptimum fixed = solve_linear(with_integers_fixed(model, work.result.solution.values),
                                           work.options.parameters, start, budget)
                                  .value();
  add_duals(fixed, &Price::fixed_dual, work.result);
  return fixed.basis;
}

}  // namespace

void solve_today(PriceWork& work) {
  const Measurement measurement(work.budget, Activity::baseline);
  const Model& model = work.encoding.model();
  Prices& result = work.result;
  if (!work.program().has_integer_column()) {
    if (!solve_linear_program(work)) solve_with_reserve(work, 0);
    return;
  }
  work.budget.progress().task = "solving the relaxation";
  const double start = work.budget.seconds();
  const std::optional<LinearOptimum> relaxed =
      solve_linear(relaxed_in_place(model), work.options.parameters, {}, work.budget);
  if (relaxed) add_duals(*relaxed, &Price::lp_dual, result);

  const double reserve = solve_with_reserve(work, work.budget.seconds() - start);
  if (!relaxed || !result.solution.objective) return;
  add_slacks(model, result);
  if (result.solution.status == Status::limit) {
    Budget grace(Limits{.seconds = reserve + effort::grace_seconds});
    add_fixed_duals(work, relaxed->basis, grace);
    return;
  }

  const Basis fixed = add_fixed_duals(work, relaxed->basis, work.budget);
  work.fixed_basis = fixed.empty() ? slack_basis(work.program()) : in_program(work, fixed);
  work.relaxed_basis = in_program(work, relaxed->basis);
  work.relaxed_objective = relaxed->objective;
  work.point = work.encoding.encode(result.solution.values);
  work.cost = work.program().cost_at(work.point);
  work.deltas = perturbations_of(work.encoding, work.options.parameters);
}

}  // namespace gnomon
