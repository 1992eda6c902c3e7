// Every test that runs on several threads. They also run alone, under ThreadSanitizer.
#include "support/helpers.hpp"
#include "support/known_models.hpp"

namespace gnomon::test {
namespace {

TEST(Threads, GiveTheSameOptimum) {
  for (const int seed : seeds(4)) {
    Random random(seed);
    Model model = tight_knapsacks(random, 36);
    for (Variable& variable : model.variables) variable.cost = variable.cost.floor();
    EXPECT_EQ(solve(model, {{}, {}, 2}).objective, solve(model).objective) << seed;
  }
}

TEST(Threads, ScheduleAsOneThreadDoes) {
  for (const int seed : seeds(1)) {
    Random random(seed);
    const KnownModel known = single_machine(random, 9);
    EXPECT_EQ(solve(known.model, {{}, {}, 2}).objective, known.optimum) << seed;
  }
}

TEST(Threads, CancellingKeepsTheIncumbentAndTheBound) {
  for (const int threads : {1, 2}) {
    std::atomic<bool> cancel = false;
    const Model model = hard_model();
    const Limits limits{{}, {}, threads, &cancel, [&](const Progress& progress) {
                          if (progress.objective && progress.bound && progress.nodes > 3000)
                            cancel = true;
                        }};
    const Solution solution = solve(model, limits);
    EXPECT_EQ(solution.status, Status::limit);
    EXPECT_TRUE(violations(model, solution.values).empty());
    EXPECT_LT(solution.bound.value(), solution.objective.value());
  }
}

TEST(Threads, GiveTheSameTableFromOneSharedTree) {
  PriceOptions options;
  options.by = 2;
  for (const int seed : seeds(4)) {
    Random random(seed);
    const Model model = random_planning_model(random, 12, 10);
    EXPECT_EQ(to_csv(prices(model, options, {{}, {}, 2})), to_csv(prices(model, options)));
  }
}

TEST(Threads, GiveTheSameCurves) {
  PriceOptions options;
  options.whole_curves = true;
  for (const int seed : seeds(5)) {
    Random random(seed);
    const Model model = random_planning_model(random, 14, seed % 3);
    EXPECT_EQ(to_csv(prices(model, options, {{}, {}, 2}), {true}),
              to_csv(prices(model, options), {true}));
  }
}

}  // namespace
}  // namespace gnomon::test
