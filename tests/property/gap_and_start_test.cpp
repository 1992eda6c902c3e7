#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

TEST(Gap, BracketsTheOptimumAsCloselyAsAsked) {
  int early = 0;
  for (const int seed : seeds(4)) {
    Random random(seed);
    const Model model = tight_knapsacks(random, 32);
    const Rational optimum = solve(model).objective.value();
    for (const SolveOptions& options : {SolveOptions{{3, 100}}, SolveOptions{0, 300}}) {
      const Solution solution = solve(model, options, {});
      const Rational& objective = solution.objective.value();
      EXPECT_TRUE(violations(model, solution.values).empty());
      EXPECT_TRUE(objective <= optimum && optimum <= solution.bound.value());
      EXPECT_LE(*solution.bound - objective,
                options.absolute_gap + options.relative_gap * objective);
      EXPECT_EQ(solution.status == Status::optimal, objective == solution.bound);
      EXPECT_EQ(solution.status == Status::limit, solution.is_within_gap);
      if (solution.is_within_gap) ++early;
    }
  }
  EXPECT_GT(early, 0);
}

TEST(Start, NeverChangesTheAnswer) {
  for (const int seed : seeds(300)) {
    Random random(seed);
    const Model model = random_model(random, {.most_continuous = 2, .has_infinite_bounds = true});
    SolveOptions options;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
      const Rational guess(random.between(-30, 30), 10);
      options.start.push_back(random.one_in(3) ? std::nullopt : std::optional(guess));
    }
    const Solution plain = solve(model);
    const Solution started = solve(model, options, {});
    EXPECT_EQ(started.status, plain.status) << seed;
    EXPECT_EQ(started.objective, plain.objective) << seed;
  }
}

TEST(Start, KeepsTheIntegersOfOneThatIsSlightlyOff) {
  const Model model = parse_model("min x + y + 3 z st x + y + 3 z >= 7.5 \n general x y end");
  std::vector<std::string> warnings;
  SolveOptions options{.start = {number("2.0000001"), number("3.9999999"), number("0.4999")},
                       .on_warning = [&](const std::string& text) { warnings.push_back(text); }};
  EXPECT_EQ(solve(model, options, {}).values, (std::vector<Rational>{2, 4, {1, 2}}));
  EXPECT_TRUE(warnings.empty());

  options.start[0] = -1;
  EXPECT_EQ(solve(model, options, {}).objective, number("7.5"));
  EXPECT_EQ(warnings, std::vector<std::string>{
                          "the start is not used: it gives 'x' the value -1, outside its bounds"});

  options.start.pop_back();
  EXPECT_EQ(error_of([&] { solve(model, options, {}); }),
            "the start has 2 values, and the model has 3 variables");
}

TEST(Duals, ExplainEveryCostOfALinearProgram) {
  for (const int seed : seeds(300)) {
    Random random(seed);
    const Model model =
        relaxed(random_model(random, {.most_continuous = 2, .has_infinite_bounds = true}));
    const std::optional<Duals> found = duals(model);
    const Solution solution = solve(model);
    ASSERT_EQ(found.has_value(), solution.status == Status::optimal) << seed;
    if (!found) continue;
    EXPECT_EQ(found->solution.objective, solution.objective) << seed;
    std::vector<Rational> costs = found->reduced_costs;
    for (std::size_t i = 0; i < model.constraints.size(); ++i) {
      const Constraint& row = model.constraints[i];
      for (const Term& term : row.terms) costs[term.variable] += term.coefficient * found->rows[i];
      const Rational sum = activity(row, found->solution.values);
      EXPECT_TRUE(found->rows[i] == 0 || sum == row.rhs || sum == row.range_end) << seed;
    }
    for (std::size_t j = 0; j < costs.size(); ++j)
      EXPECT_EQ(costs[j], model.variables[j].cost) << seed;
  }
  EXPECT_FALSE(duals(paper_example()));
}

}  // namespace
}  // namespace gnomon::test
