// The counters and the log of a search.
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

TEST(Statistics, CountTheNodesAndLeaveTheSearchAsItWas) {
  Random random(1);
  const Model model = tight_knapsacks(random, 24);
  Statistics statistics;
  const Solution counted = solve(model, {.statistics = &statistics});
  const Solution plain = solve(model);
  EXPECT_EQ(counted.values, plain.values);
  EXPECT_EQ(counted.nodes, plain.nodes);
  const Statistic nodes = statistic(statistics, "node LP");
  EXPECT_GT(nodes.gains, 0);
  EXPECT_GE(nodes.calls, counted.nodes);
  EXPECT_EQ(statistic(statistics, "slopes").calls, 0);
}

TEST(Statistics, CountEachWhatIfOnce) {
  Random random(1);
  const Model model = random_planning_model(random, 12, 10);
  Statistics statistics;
  const Prices table =
      prices(model, {.parameters = {}, .quick = true, .by = 2}, {.statistics = &statistics});
  ASSERT_EQ(table.status, Status::optimal);
  EXPECT_EQ(statistic(statistics, "slopes").calls, 1);
  const Statistic what_ifs = statistic(statistics, "what-ifs");
  EXPECT_EQ(what_ifs.calls, 1);
  EXPECT_GT(what_ifs.gains, 0);
  EXPECT_LE(what_ifs.gains, 4 * table.prices.size());
}

TEST(Improvements, LeaveOutTheSolvesOfABand) {
  Random random(1);
  const Model model = tight_knapsacks(random, 24);
  std::vector<Progress> log;
  const Limits limits{.on_improvement = [&](const Progress& news) { log.push_back(news); }};
  PriceOptions options{.parameters = {Parameter::of(model, Datum::rhs, 0)}, .whole_curves = true};
  options.solve.relative_gap = Rational(1, 100);
  const Prices table = prices(model, options, limits);
  ASSERT_FALSE(log.empty());
  EXPECT_TRUE(std::ranges::is_sorted(log, {}, &Progress::objective));
  EXPECT_EQ(log.back().objective, table.solution.objective);
}

TEST(Improvements, CloseInOnTheOptimumFromBothSides) {
  for (const int seed : seeds(5)) {
    Random random(seed);
    const Model model = tight_knapsacks(random, 24);
    ASSERT_EQ(model.sense, Sense::maximize);
    std::vector<Progress> log;
    const Limits limits{.on_improvement = [&](const Progress& news) { log.push_back(news); }};
    const Prices table = prices(model, {.parameters = {}, .quick = true, .by = 50}, limits);
    ASSERT_GT(log.size(), 1);
    EXPECT_EQ(log.back().objective, table.solution.objective);
    EXPECT_EQ(log.back().bound, table.solution.objective);
    for (std::size_t k = 1; k < log.size(); ++k) {
      const Progress& before = log[k - 1];
      EXPECT_GE(log[k].objective, before.objective);
      EXPECT_TRUE(!before.bound || log[k].bound.value() <= *before.bound);
      EXPECT_TRUE(log[k].objective != before.objective || log[k].bound != before.bound);
    }
  }
}

}  // namespace
}  // namespace gnomon::test
