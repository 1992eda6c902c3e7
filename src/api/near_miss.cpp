// Whether rounding noise is all that makes a model infeasible, and in which rows.
#include <algorithm>
#include <numeric>

#include "base/control/budget.hpp"
#include "base/number/arithmetic.hpp"
#include "base/number/long_numbers.hpp"
#include "gnomon/tolerance.hpp"
#include "mip/special/special_solve.hpp"
#include "model/breaches.hpp"
#include "model/ends.hpp"
#include "model/special.hpp"

namespace gnomon {
namespace {

const Rational& noise_tolerance() {
  static const Rational tolerance(1, 1'000'000'000);
  return tolerance;
}

/// A long number that was divided by 3 has no decimal, but keeps its size.
bool may_hold_noise(const Rational& value) {
  constexpr int most_typed_bits = 80;
  return !value.is_integer() &&
         (bit_length(value.numerator()) + bit_length(value.denominator()) > most_typed_bits ||
          is_long(value));
}

bool has_noisy_limits(const Model& model) {
  const auto is_noisy_row = [](const Constraint& row) {
    return may_hold_noise(row.rhs) || may_hold_noise(row.range_end) ||
           std::ranges::any_of(row.terms, may_hold_noise, &Term::coefficient);
  };
  const auto has_noisy_bound = [](const Variable& variable) {
    return may_hold_noise(variable.lower.value_or(0)) || may_hold_noise(variable.upper.value_or(0));
  };
  return std::ranges::any_of(model.constraints, is_noisy_row) ||
         std::ranges::any_of(model.variables, has_noisy_bound);
}

/// About what a root and as many nodes as the first solve's would take.
Ticks effort_after(const Model& model, const Solution& solution) {
  constexpr double least_ticks = 1e8;
  constexpr double nodes_in_a_root = 200;
  double size = 0;
  for (const Constraint& row : model.constraints) size += static_cast<double>(row.terms.size() + 1);
  const double nodes = nodes_in_a_root + static_cast<double>(solution.nodes);
  return static_cast<Ticks>(std::min(least_ticks + exact_operation_ticks * size * nodes, 1e18));
}

std::optional<std::vector<Rational>> point_within(const Model& model, Ticks effort,
                                                  Budget& budget) {
  std::optional<std::vector<Rational>> point;
  try {
    budget.attempt(effort, [&](Budget& trial) {
      Solution found = solve_any(model, {}, trial);
      if (found.objective) point = std::move(found.values);
    });
  } catch (const Stopped&) {
    return point;
  }
  return point;
}

Model with_integers_at(Model model, const std::vector<Rational>& point) {
  for (std::size_t j = 0; j < point.size(); ++j) {
    Variable& variable = model.variables[j];
    if (variable.integer) variable.lower = variable.upper = point[j];
  }
  return model;
}

/// Adds a variable for the relative violation of each side, and minimises their sum. A vertex of
/// this program violates few rows, where one of the widened model may violate them all.
Model least_violation(Model model, const std::optional<Rational>& most) {
  for (Constraint& row : model.constraints) {
    if (row.relation == Relation::congruent) continue;
    const Rational below = scale_of_side(row, row.rhs);
    const Rational above =
        row.relation == Relation::range ? scale_of_side(row, row.range_end) : below;
    const auto let_pass = [&](const char* side, const Rational& coefficient) {
      row.terms.push_back({model.variables.size(), coefficient});
      model.variables.push_back({side + row.name, Rational(0), most, false, 1});
    };
    if (row.relation != Relation::at_most) let_pass("below ", below);
    if (row.relation != Relation::at_least) let_pass("above ", -above);
  }
  return model;
}

/// A solution of the widened model that breaks few rows of this one, which has no costs.
std::optional<std::vector<Rational>> nearest_point(const Model& model, Ticks effort,
                                                   Budget& budget) {
  // One linear program rules out most models, and settles most of those with no integers.
  auto point = point_within(least_violation(relaxed(model), std::nullopt), effort, budget);
  if (!point) return std::nullopt;
  const auto excesses = std::span(*point).subspan(model.variables.size());
  if (std::accumulate(excesses.begin(), excesses.end(), Rational()) >
      noise_tolerance() * excesses.size())
    return std::nullopt;
  point->resize(model.variables.size());
  const Model wide = widened(model, noise_tolerance());
  if (violations(wide, *point).empty()) return point;

  point = point_within(wide, effort, budget);
  if (!point) return std::nullopt;
  const auto better = point_within(
      least_violation(with_integers_at(model, *point), noise_tolerance()), effort, budget);
  return better ? better : point;
}

bool is_broken_at(const Constraint& row, const std::vector<Rational>& point) {
  return applies(row, point) && sides_of(row).distance(activity(row, point)) > 0;
}

}  // namespace

std::vector<std::string> near_miss(const Model& model, const Solution& solution,
                                   const Limits& limits) {
  if (solution.status != Status::infeasible) return {};
  Budget budget(limits);
  if (budget.is_exhausted() || !has_noisy_limits(model)) return {};
  Model costless = model;
  costless.sense = Sense::minimize;
  for (Variable& variable : costless.variables) variable.cost = 0;

  const auto point = nearest_point(costless, effort_after(model, solution), budget);
  if (!point) return {};
  std::vector<std::string> names;
  for (const Constraint& row : model.constraints) {
    if (is_broken_at(row, *point)) names.push_back(row.name);
  }
  return names;
}

}  // namespace gnomon
