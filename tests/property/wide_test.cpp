// Goal programs whose integers have very wide bounds, against their optimum in closed form.
//
// With coefficients of both signs, a sum of such integers reaches every multiple of their gcd near
// the goal. Goals over separate variables add up.
#include "base/number/arithmetic.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

/// Adds a goal with variables of its own, and gives its least penalty.
Rational add_goal(Model& model, Random& random, const Integer& width) {
  const auto variable = [&](const std::optional<Rational>& upper, bool integer, int cost) {
    model.variables.push_back(
        {"x" + std::to_string(model.variables.size()), 0, upper, integer, cost});
    return model.variables.size() - 1;
  };
  const Rational goal(random.between(-200, 200), random.between(1, 4));
  Constraint row{"goal" + std::to_string(model.constraints.size()), {}, Relation::equal, goal};
  Rational step;
  for (int k = random.between(2, 3); k > 0; --k) {
    row.terms.push_back({variable(width, true, 0), random.between(1, 40) * (k % 2 == 0 ? 1 : -1)});
    step = gcd(step, row.terms.back().coefficient);
  }
  const Rational shortfall = goal - step * (goal / step).floor();
  const int price = random.between(1, 30);
  Rational penalty = shortfall == 0 ? 0 : price;
  if (random.one_in(2)) {
    const std::size_t slack = variable(std::nullopt, false, 0);
    row.terms.push_back({slack, -random.between(1, 5)});
    model.constraints.push_back(
        {row.name + "_switch", {{slack, 1}, {variable(1, true, price), -width * 1000}}});
  } else {
    const int excess_price = random.between(1, 30);
    row.terms.push_back({variable(std::nullopt, false, price), 1});
    row.terms.push_back({variable(std::nullopt, false, excess_price), -1});
    penalty = std::min(shortfall * price, (step - shortfall) * excess_price);
  }
  model.constraints.push_back(std::move(row));
  return penalty;
}

TEST(WideBounds, GoalsWithContinuousSlacks) {
  for (const int seed : seeds(100)) {
    Random random(seed);
    const Integer width = power(1000, random.between(2, 4));
    Model model;
    Rational optimum = add_goal(model, random, width);
    if (random.one_in(3)) optimum += add_goal(model, random, width);
    ASSERT_EQ(solve(model).objective, optimum) << to_lp(model);
  }
}

}  // namespace
}  // namespace gnomon::test
