// The curves and ranges of costs, against the lines of all the solutions.
#include "sensitivity/costs/costs.hpp"
#include "support/description.hpp"
#include "support/enumeration.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

using Oracle = std::function<Curve::Value(const Model&)>;

Model with_cost_at(Model model, const CostPrice& price, const Rational& at) {
  for (const auto& [j, rate] : price.parameter.rates)
    model.variables[j].cost += rate * (at - price.today);
  return model;
}

Prices cost_prices(const Model& model, Random& random, bool whole_curves) {
  PriceOptions options;
  options.skips_rows = true;
  CostParameter direction{"all", {}, true};
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    options.costs.push_back(CostParameter::of(model, j));
    direction.rates.push_back({j, {random.between(-3, 3), 2}});
  }
  options.costs.push_back(direction);
  Prices result;
  for (CostParameter& cost : options.costs) {
    cost.whole_curve = whole_curves;
    result.costs.push_back(blank_cost(model, cost));
  }
  Techniques techniques = random_techniques(random);
  techniques.leaf_cover = techniques.skips_pivots = !random.one_in(4);
  techniques.shared_slopes = !random.one_in(3);
  techniques.spare_move_ticks = random.one_in(4) ? 0 : techniques.spare_move_ticks;
  Budget budget;
  add_costs(model, options, techniques, budget, result);
  return result;
}

/// A concave curve that is right at its corners, between them, and far out, is right everywhere.
void check_curve(const Model& model, const CostPrice& price, const Oracle& oracle) {
  const Curve& curve = price.curve;
  ASSERT_TRUE(price.is_complete && curve.is_complete());
  std::vector<Rational> points{price.today, curve.below.from - 1000, curve.above.from + 1000,
                               curve.below.from - Rational(1, 999),
                               curve.above.from + Rational(1, 999)};
  for (const Piece& piece : curve.pieces) {
    points.insert(points.end(), {piece.from, (piece.from + piece.to) / 2, piece.to});
    EXPECT_TRUE(violations(model, piece.solution).empty());
    for (const Rational& at : {piece.from, piece.to}) {
      EXPECT_EQ(objective_value(with_cost_at(model, price, at), piece.solution),
                curve.at(at).objective);
    }
  }
  for (std::size_t k = 1; k < curve.pieces.size(); ++k)
    EXPECT_NE(curve.pieces[k - 1].slope, curve.pieces[k].slope);
  for (const Rational& at : points) {
    const Curve::Value wanted = oracle(with_cost_at(model, price, at));
    EXPECT_EQ(curve.at(at).status, wanted.status) << at.to_string();
    if (wanted.status == Status::optimal) {
      EXPECT_EQ(curve.at(at).objective, wanted.objective) << at.to_string();
    }
  }
}

/// The range ends where today's solution leaves the curve.
void check_range(const Model& model, const Solution& today, const CostPrice& price,
                 const Curve& curve) {
  const auto todays = [&](const Rational& at) {
    return objective_value(with_cost_at(model, price, at), today.values);
  };
  EXPECT_EQ(price.value, todays(1) - todays(0));
  for (const auto& [sign, end] : {std::pair{-1, price.down}, {1, price.up}}) {
    ASSERT_TRUE(end.is_proven);
    const Rational at = end.value ? end.value->at : price.today + sign * number("1e60");
    EXPECT_EQ(curve.at(at).objective, todays(at));
    if (!end.value) continue;
    EXPECT_EQ(end.value->objective, todays(at));
    const Rational step = sign * number("1e-200");
    const Curve::Value beyond = curve.at(at + step);
    ASSERT_EQ(beyond.status, end.value->value ? Status::optimal : Status::unbounded);
    if (!end.value->value) continue;
    EXPECT_NE(end.value->value, price.value);
    EXPECT_EQ(end.value->value, (beyond.objective - todays(at)) / step);
  }
}

void check_costs(const Model& model, Random& random, const Oracle& oracle) {
  Random twin = random;
  const Prices curves = cost_prices(model, twin, true);
  const Prices ranges = cost_prices(model, random, false);
  for (std::size_t k = 0; k < curves.costs.size(); ++k) {
    SCOPED_TRACE("the cost of " + curves.costs[k].parameter.name);
    check_curve(model, curves.costs[k], oracle);
    if (curves.solution.status != Status::optimal) continue;
    check_range(model, curves.solution, curves.costs[k], curves.costs[k].curve);
    check_range(model, ranges.solution, ranges.costs[k], curves.costs[k].curve);
  }
}

Curve::Value by_solving(const Model& model) {
  const Solution solution = solve(model);
  return {solution.status, solution.objective.value_or(0)};
}

TEST(Costs, AgreeWithEnumeration) {
  for (const int seed : seeds(250)) {
    Random random(seed);
    const Recipe recipe{.most_continuous = seed % 3};
    Model model = random_model(random, recipe);
    if (seed % 5 == 0) model = computed(std::move(model), random);
    SCOPED_TRACE(std::to_string(seed) + ": " + describe(model));
    std::vector<std::vector<Rational>> solutions;
    for_each_solution(model, recipe.radius, [&](const auto& one) { solutions.push_back(one); });
    check_costs(model, random, [&](const Model& moved) {
      Curve::Value best{Status::infeasible};
      for (const std::vector<Rational>& values : solutions) {
        const Rational objective = objective_value(moved, values);
        if (best.status == Status::infeasible ||
            (objective < best.objective) == (model.sense == Sense::minimize))
          best = {Status::optimal, objective};
      }
      return best;
    });
  }
}

TEST(Costs, AgreeWithSolvesWhereBoundsAreMissing) {
  for (const int seed : seeds(250)) {
    Random random(seed);
    Model model = random_model(random, {.most_continuous = 2, .has_infinite_bounds = true});
    if (seed % 3 == 0) model = relaxed(std::move(model));
    SCOPED_TRACE(std::to_string(seed) + ": " + describe(model));
    check_costs(model, random, by_solving);
  }
}

TEST(Costs, AgreeWithSolvesOnPlanningModels) {
  for (const int seed : seeds(12)) {
    Random random(seed);
    Model model = random_planning_model(random, 9, 4);
    if (seed % 2 == 0) model = computed(std::move(model), random);
    if (seed % 3 == 0) model = relaxed(std::move(model));
    SCOPED_TRACE(std::to_string(seed) + ": " + describe(model));
    check_costs(model, random, by_solving);
  }
}

/// Most rows pass through the origin and many costs are equal, so both the vertices and the ratio
/// tests tie. A few variables are free, or have only an upper bound.
Model degenerate_program(Random& random) {
  Model model = relaxed(random_planning_model(random, 12, 9));
  for (Constraint& row : model.constraints) {
    if (row.relation == Relation::range || random.one_in(3)) continue;
    row.rhs = 0;
    for (Term& term : row.terms) term.coefficient = random.one_in(2) ? 1 : -random.between(1, 2);
  }
  for (Variable& variable : model.variables) {
    variable.cost = random.between(-1, 1);
    if (random.one_in(8)) variable.lower.reset();
    if (random.one_in(8)) variable.upper.reset();
  }
  return model;
}

TEST(Costs, AgreeWithSolvesOnDegenerateLinearPrograms) {
  for (const int seed : seeds(12)) {
    Random random(seed);
    Model model = degenerate_program(random);
    if (seed % 3 == 0) model = computed(std::move(model), random);
    SCOPED_TRACE(std::to_string(seed) + ": " + describe(model));
    check_costs(model, random, by_solving);
  }
}

}  // namespace
}  // namespace gnomon::test
