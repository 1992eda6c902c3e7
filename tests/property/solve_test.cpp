// solve() against enumeration.
#include "mip/search/solve.hpp"
#include "mip/search/audit.hpp"

#include "support/enumeration.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

Solution solve_with(const Model& model, const Techniques& techniques) {
  Budget budget;
  return solve(Encoding(model), techniques, budget);
}

/// With the default techniques, and with a random choice of them.
void expect_optimum(const Model& model, Random& random, const std::optional<Rational>& expected) {
  for (const Techniques& techniques : {Techniques{}, random_techniques(random)}) {
    const Solution solution = solve_with(model, techniques);
    ASSERT_EQ(solution.status, expected ? Status::optimal : Status::infeasible) << to_lp(model);
    ASSERT_EQ(solution.objective, expected) << to_lp(model);
  }
}

void check_boxed_models(int count, const Recipe& recipe, int disguise_bits = 0) {
  for (const int seed : seeds(count)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = random_model(random, recipe);
    const std::optional<Rational> expected = best_by_enumeration(model, recipe.radius);
    ASSERT_NO_FATAL_FAILURE(expect_optimum(
        disguise_bits > 0 ? disguised(model, random, disguise_bits) : model, random, expected));
  }
}

TEST(SolveProperty, PureIntegerModels) {
  check_boxed_models(3000, {});
}

TEST(SolveProperty, LargeCoefficients) {
  check_boxed_models(1000, {.most_integers = 5, .largest_coefficient = 100'000, .radius = 2});
}

TEST(SolveProperty, MixedModels) {
  check_boxed_models(1000, {.most_integers = 3, .most_continuous = 2, .radius = 2});
}

TEST(SolveProperty, FreeVariablesInSkewedCoordinates) {
  check_boxed_models(1000, {}, 4);
}

TEST(SolveProperty, CoefficientsPastTwoToThe64) {
  check_boxed_models(300, {.most_integers = 3}, 70);
  check_boxed_models(100, {.most_integers = 2, .most_continuous = 1}, 70);
}

TEST(SolveProperty, PlanningModelsThatNeedCuts) {
  for (const int seed : seeds(150)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int flows = random.between(0, 2);
    const Model model = random_planning_model(random, flows == 0 ? 11 : 7, flows);
    ASSERT_NO_FATAL_FAILURE(expect_optimum(model, random, best_by_enumeration(model, 0)));
  }
}

TEST(SolveProperty, SeventeenDigitsWithNearTies) {
  for (const int seed : seeds(900)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int continuous = seed % 3;
    const Model model =
        computed(seed % 10 == 0 ? random_planning_model(random, 8 - continuous, continuous)
                                : random_model(random, {.most_integers = 4 - continuous,
                                                        .most_continuous = continuous,
                                                        .radius = 2}),
                 random);
    ASSERT_NO_FATAL_FAILURE(expect_optimum(model, random, best_by_enumeration(model, 2)));
  }
}

TEST(SolveProperty, TechniquesAgreeOnModelsTooLargeToEnumerate) {
  for (const int seed : seeds(150)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = random_planning_model(random, 22, random.between(0, 8));
    if (seed % 2 == 1) model = computed(std::move(model), random);
    ASSERT_NO_FATAL_FAILURE(
        expect_optimum(model, random, solve_with(model, plain_techniques()).objective));
  }
}

TEST(SolveProperty, NoCutOrBoundRemovesAKnownOptimum) {
  std::int64_t checks = 0;
  for (const int seed : seeds(150)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = random_planning_model(random, 22, random.between(0, 8));
    if (seed % 2 == 1) model = computed(std::move(model), random);
    Budget budget;
    ASSERT_NO_THROW(checks += audit(Encoding(model).program(), budget));
  }
  EXPECT_GT(checks, 0);
}

/// Enumeration cannot cover an unbounded region, so this checks all that a box can refute.
void expect_consistent_with_box(const Model& model, const Solution& solution, int radius) {
  const std::optional<Rational> in_box = best_by_enumeration(model, radius);
  const int sign = model.sense == Sense::minimize ? 1 : -1;
  if (solution.status == Status::infeasible) {
    ASSERT_FALSE(in_box);
  } else if (solution.status == Status::optimal) {
    ASSERT_TRUE(violations(model, solution.values).empty());
    ASSERT_TRUE(!in_box || *solution.objective * sign <= *in_box * sign);
  } else {
    std::vector<Rational> far = solution.values;
    for (std::size_t j = 0; j < far.size(); ++j) far[j] += solution.ray[j] * 1'000'003;
    ASSERT_TRUE(violations(model, far).empty());
    ASSERT_LT(objective_value(model, far) * sign, objective_value(model, solution.values) * sign);
  }
}

TEST(SolveProperty, UnboundedRegions) {
  for (const int seed : seeds(2000)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool mixed = random.one_in(4);
    const Model model = random_model(random, {.most_integers = mixed ? 2 : 3,
                                              .most_continuous = mixed ? 2 : 0,
                                              .has_infinite_bounds = true});
    SCOPED_TRACE(to_lp(model));
    const Solution solution = solve(model);
    ASSERT_NO_FATAL_FAILURE(expect_consistent_with_box(model, solution, mixed ? 4 : 7));
    const Solution other = solve_with(disguised(model, random, 3), random_techniques(random));
    ASSERT_EQ(other.status, solution.status);
    ASSERT_EQ(other.objective, solution.objective);
  }
}

}  // namespace
}  // namespace gnomon::test
