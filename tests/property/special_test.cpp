// Models with special constraints, against every way to make their choices.
#include <set>

#include "api/table.hpp"
#include "mip/special/lowering.hpp"
#include "sensitivity/curve/family.hpp"
#include "support/choices.hpp"
#include "support/enumeration.hpp"
#include "support/reading.hpp"

namespace gnomon::test {
namespace {

Model random_special_model(Random& random, bool has_infinite_bounds) {
  return with_random_choices(random_model(random, {.most_integers = 3,
                                                   .most_continuous = random.between(0, 2),
                                                   .most_rows = 3,
                                                   .largest_coefficient = 4,
                                                   .has_infinite_bounds = has_infinite_bounds}),
                             random);
}

void expect_own_solution(const Model& model, const Solution& solution) {
  if (solution.status == Status::infeasible) return;
  ASSERT_EQ(violations(model, solution.values), std::vector<std::string>{});
  if (solution.status != Status::unbounded) {
    ASSERT_EQ(solution.objective, objective_value(model, solution.values));
    return;
  }
  std::vector<Rational> far = solution.values;
  ASSERT_EQ(solution.ray.size(), far.size());
  for (std::size_t j = 0; j < far.size(); ++j) far[j] += solution.ray[j] * 1'000'000;
  ASSERT_EQ(violations(model, far), std::vector<std::string>{});
  ASSERT_EQ((objective_value(model, far) - objective_value(model, solution.values)).sign(),
            model.sense == Sense::minimize ? -1 : 1);
}

TEST(Special, TheOptimumIsThatOfEnumeration) {
  for (const int seed : seeds(150)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = random_special_model(random, false);
    std::optional<Rational> best;
    for (const Model& one : cases_of(model)) {
      const std::optional<Rational> found = best_by_enumeration(one, 3);
      if (found && (!best || (*found < *best) == (model.sense == Sense::minimize))) best = found;
    }
    const Solution solution = solve(model);
    ASSERT_EQ(solution.objective, best);
    expect_own_solution(model, solution);
  }
}

TEST(Special, SolvingNeedsNoBounds) {
  std::set<Status> seen;
  for (const int seed : seeds(800)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = random_special_model(random, true);
    const Solution expected = best_of_cases(model);
    SolveOptions options;
    for (std::size_t j = random.one_in(3) ? 0 : SIZE_MAX; j < model.variables.size(); ++j)
      options.start.emplace_back(random.between(0, 1));
    const Solution solution = solve(model, options, {});
    ASSERT_EQ(solution.status, expected.status);
    ASSERT_EQ(solution.objective, expected.objective);
    expect_own_solution(model, solution);
    seen.insert(solution.status);

    const Solution rough = solve(model, {.absolute_gap = 6}, {});
    if (!rough.is_within_gap || !expected.objective) continue;
    expect_own_solution(model, rough);
    ASSERT_LE(abs(*rough.objective - *rough.bound), 6);
    ASSERT_LE((*rough.objective - *expected.objective) * (*rough.bound - *expected.objective), 0);
  }
  EXPECT_TRUE(seeds(800).size() < 100 || seen.size() == 3);
}

// solve() takes special constraints too, so equal optima alone would not show that none is left.
TEST(Special, ThePlainModelFollowsAnyCosts) {
  for (const int seed : seeds(300)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool has_infinite_bounds = random.one_in(3);
    Model model = random_special_model(random, has_infinite_bounds);
    Budget budget;
    Model plain;
    const std::string refusal = error_of([&] { plain = plain_model(model, budget); });
    if (!refusal.empty()) {
      ASSERT_TRUE(has_infinite_bounds) << refusal;
      ASSERT_TRUE(mentions(refusal, "none can be proven"));
      continue;
    }
    ASSERT_FALSE(has_special_constraints(plain));

    // The opposite costs lead to the solutions that a model built for today's could most safely
    // lose.
    for (int trial = 0; trial < 3; ++trial) {
      for (std::size_t j = 0; j < model.variables.size(); ++j) {
        Rational& cost = model.variables[j].cost;
        plain.variables[j].cost = cost = trial == 0 ? -cost : Rational(random.between(-4, 4));
      }
      const Solution expected = best_of_cases(model);
      Solution found = solve(plain);
      ASSERT_EQ(found.status, expected.status);
      ASSERT_EQ(found.objective, expected.objective);
      if (found.status == Status::infeasible) continue;
      found.values.resize(model.variables.size());
      ASSERT_EQ(violations(model, found.values), std::vector<std::string>{});
    }
  }
}

/// Holds one price against the cases of the model, wherever the price claims anything.
class SpecialPriceCheck {
 public:
  SpecialPriceCheck(const Model& model, const Price& price) : model_(model), price_(price) {}

  void expect_curve(Random& random) const {
    const Curve& curve = price_.curve;
    std::set<Rational> points{price_.today + random.between(-30, 30), -far(), far()};
    for (const Rational& mark : {curve.below.from, curve.above.from})
      points.insert({mark - nudge(), mark, mark + nudge()});
    for (const Piece& piece : curve.pieces) {
      if (random.one_in(1 + static_cast<int>(curve.pieces.size()) / 3))
        points.insert({piece.from - nudge(), piece.from, piece.to, piece.to + nudge() / 2});
      if (piece.solution.empty()) continue;
      ASSERT_EQ(violations(at(piece.from), piece.solution), std::vector<std::string>{});
      ASSERT_EQ(objective_value(model_, piece.solution), piece.value);
    }
    for (const Rational& b : points) {
      const Curve::Value value = curve.at(b);
      if (value.status == Status::limit) continue;
      ASSERT_EQ(value.status == Status::optimal ? std::optional(value.objective) : std::nullopt,
                optimum(b))
          << "at " << b.to_string();
    }
  }

  void expect_outlook(const Outlook& outlook, int sign) const {
    const std::optional<Rational> today = optimum(price_.today);
    if (outlook.by) {
      ASSERT_EQ(outlook.by->objective, optimum(outlook.by->at));
    }
    if (!today) return;
    const bool is_real = price_.curve.step == 0;
    const std::optional<Rational> next = optimum(price_.today + nudge() * sign);
    if (outlook.marginal.is_proven && !outlook.jumps_at_once) {
      ASSERT_EQ(
          outlook.marginal.value,
          next ? std::optional((*next - *today) / (is_real ? nudge() * sign : 1)) : std::nullopt);
    }
    if (outlook.next_change.is_proven && !outlook.next_change.value && !outlook.jumps_at_once) {
      const Rational rate = is_real ? outlook.marginal.value.value() : 0;
      ASSERT_EQ(optimum(price_.today + far() * sign), *today + rate * far() * sign);
    }
    if (outlook.next_change.value && !is_real) {
      ASSERT_EQ(optimum(outlook.next_change.value->at), outlook.next_change.value->objective);
      ASSERT_NE(outlook.next_change.value->objective, today);
    }
    const Relation relation = price_.curve.relation;
    if (outlook.long_run_price.is_proven && relation != Relation::equal &&
        relation != Relation::congruent) {
      const std::optional<Rational> end = optimum(far() * sign);
      ASSERT_EQ(outlook.long_run_price.value.has_value(), end.has_value());
      ASSERT_TRUE(!end ||
                  abs(*end / far() * sign - *outlook.long_run_price.value) < Rational(1, 100));
    }
  }

 private:
  [[nodiscard]] Rational nudge() const {
    return price_.curve.step == 0 ? Rational(1, 1'000'000'007) : price_.curve.step;
  }
  [[nodiscard]] Rational far() const {
    return (price_.curve.step == 0 ? 1 : price_.curve.step) * 1'000'000'000;
  }
  [[nodiscard]] Model at(const Rational& b) const {
    return moved(model_, price_.parameter, b - price_.today);
  }
  [[nodiscard]] std::optional<Rational> optimum(const Rational& b) const {
    return best_of_cases(at(b)).objective;
  }

  const Model& model_;
  const Price& price_;
};

PriceOptions random_price_options(const Model& model, Random& random) {
  PriceOptions options;
  options.quick = random.one_in(4);
  options.whole_curves = !options.quick && !random.one_in(3);
  options.solutions = options.whole_curves && random.one_in(3);
  options.lp_curves = options.whole_curves && random.one_in(5);
  if (options.whole_curves && random.one_in(5)) options.from = random.between(-40, 0);
  if (options.whole_curves && random.one_in(5)) options.to = random.between(0, 40);
  if (random.one_in(3)) options.by = random.between(1, 40);
  const Variable& first = model.variables.front();
  if (random.one_in(8) && first.upper && !first.semicontinuous && first.name[0] != 'z')
    options.parameters = {Parameter::of(model, Datum::upper_bound, 0)};
  return options;
}

TEST(Special, ABoundThatARowGivesDoesNotLastAsThatRowMoves) {
  const Model model = parse_model(R"(
    min 40 open + 3 made + 9 bought
    st  need: made + bought >= 25
        shut: open = 0 -> made <= 0
        room: made <= 20
    binary open end)");
  PriceOptions options;
  options.whole_curves = true;
  const Prices result = prices(model, options);
  EXPECT_EQ(result.prices[0].curve.at(1000).objective, 40 + 3 * 20 + 9 * 980);
  EXPECT_EQ(result.prices[1].curve.at(-1000).objective, 40 + 3 * 20 + 9 * 5);
  EXPECT_EQ(result.prices[2].curve.at(1000).objective, 40 + 3 * 25);

  Model roomless = model;
  roomless.constraints.pop_back();
  EXPECT_TRUE(mentions(error_of([&] { prices(roomless, options); }), "upper bound on 'made'"));
  options = {};
  options.quick = true;
  options.by = 1000;
  EXPECT_EQ(prices(roomless, options).prices[0].up.by->objective, 40 + 3 * 1025);
}

TEST(Special, ANearMissNamesOnlyRowsThatAreOn) {
  const Model model = parse_model(R"(
    min x + 0 b
    st  third: b = 1 -> 3 x >= 1
        idle: b = 0 -> x >= 5
    bounds x <= 0.33333333333333331
    binary b end)");
  EXPECT_EQ(near_miss(model, solve(model)), std::vector<std::string>{"third"});
  EXPECT_EQ(solve(widened(model, number("1e-9"))).status, Status::optimal);
  EXPECT_EQ(solve(relaxed(model)).objective, 0);
}

TEST(Special, PricesAreThoseOfTheCasesOrNameAMissingBound) {
  for (const int seed : seeds(150)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool has_infinite_bounds = random.one_in(2);
    const Model model = random_special_model(random, has_infinite_bounds);
    if (model.variables.empty()) continue;
    SCOPED_TRACE(to_lp(model));
    PriceOptions options = random_price_options(model, random);
    std::size_t announced = 0;
    options.on_price = [&](const Price& /*price*/) { ++announced; };
    Techniques techniques;
    if (random.one_in(2)) techniques.least_rows_to_share = 0;
    Budget budget;
    Prices result;
    const std::string refusal =
        error_of([&] { result = price_table(model, options, techniques, budget); });
    if (!refusal.empty()) {
      ASSERT_TRUE(mentions(refusal, "none can be proven"));
      ASSERT_TRUE(has_infinite_bounds || !options.parameters.empty());
      continue;
    }
    ASSERT_EQ(result.status, best_of_cases(model).status);
    expect_own_solution(model, result.solution);
    if (result.is_unbounded_where_feasible) continue;
    ASSERT_EQ(announced, result.prices.size());
    for (const Price& price : result.prices) {
      SCOPED_TRACE(price.parameter.name);
      const SpecialPriceCheck check(model, price);
      check.expect_curve(random);
      check.expect_outlook(price.down, -1);
      check.expect_outlook(price.up, 1);
      ASSERT_TRUE(!options.whole_curves || options.from || options.to || price.curve.is_complete());
      ASSERT_FALSE(HasFailure());
    }
  }
}

}  // namespace
}  // namespace gnomon::test
