// The techniques of the search, on the kinds of model that they are for.
#include "mip/presolve/differences.hpp"
#include "mip/presolve/symmetry.hpp"
#include "mip/search/audit.hpp"
#include "mip/search/optimize.hpp"
#include "mip/search/solve.hpp"
#include "support/helpers.hpp"
#include "support/known_models.hpp"

namespace gnomon::test {
namespace {

/// With the default techniques, with a random choice of them, and under audit.
void check_known_models(int models, const std::function<KnownModel(Random&)>& make) {
  for (const int seed : seeds(models)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const KnownModel known = make(random);
    const Encoding encoding(known.model);
    Techniques chosen = random_techniques(random);
    chosen.given_coordinates = true;
    Budget budget;
    ASSERT_EQ(solve(encoding, {}, budget).objective, known.optimum) << to_lp(known.model);
    ASSERT_EQ(solve(encoding, chosen, budget).objective, known.optimum) << to_lp(known.model);
    ASSERT_NO_THROW(audit(encoding.program(), budget));
  }
}

TEST(TechniqueProperty, SchedulesAtContinuousTimes) {
  check_known_models(60,
                     [](Random& random) { return single_machine(random, random.between(3, 7)); });
}

TEST(TechniqueProperty, IdenticalBins) {
  check_known_models(40, [](Random& random) { return bin_packing(random, random.between(3, 7)); });
}

TEST(TechniqueProperty, LotsAlongAPath) {
  check_known_models(60, [](Random& random) { return lot_sizing(random, random.between(2, 16)); });
}

TEST(TechniqueProperty, Parities) {
  check_known_models(60, [](Random& random) { return lights_out(random, random.between(2, 5)); });
}

TEST(TechniqueProperty, PartitionsWithTwinColumns) {
  check_known_models(
      30, [](Random& random) { return set_partitioning(random, 11, random.between(20, 90)); });
}

TEST(TechniqueProperty, PartitionsWideEnoughForNeighbourhoodsAndRestarts) {
  Statistics statistics;
  for (const int seed : {3, 4, 5}) {
    Random random(seed);
    const KnownModel known = set_partitioning(random, 15, 1500);
    ASSERT_EQ(solve(known.model, {.statistics = &statistics}).objective, known.optimum) << seed;
  }
  EXPECT_GT(statistic(statistics, "restarts").gains, 0);
  EXPECT_GT(statistic(statistics, "RINS and RENS").gains, 0);
}

std::optional<Rational> plain_optimum(const Program& program) {
  Incumbent incumbent(program);
  Budget budget;
  optimize(incumbent, plain_techniques(), budget);
  return incumbent.value();
}

/// Rows that are closed under a few random permutations, which keep the costs.
Program symmetric_program(Random& random) {
  const int columns = random.between(3, 8);
  std::vector<std::vector<int>> permutations(random.between(1, 2));
  const int moved = random.between(3, columns);
  for (std::vector<int>& permutation : permutations) {
    for (int j = 0; j < columns; ++j)
      permutation.insert(permutation.begin() + (j < moved ? random.between(0, j) : j), j);
  }
  Program program;
  const int upper = random.between(1, 2);
  for (int j = 0; j < columns; ++j)
    program.columns.push_back({j < moved ? -2 : random.between(-3, 3), {0, upper}});
  SparseVector entries;
  for (int k = 0; k < 3; ++k)
    entries = combination(1, entries, random.between(1, 3), {{random.between(0, columns - 1), 1}});
  std::vector<Row>& rows = program.rows = {{entries, {.upper = random.between(2, 6)}}};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const std::vector<int>& permutation : permutations) {
      Row image{{}, rows[i].sides};
      for (const auto& [j, value] : rows[i].entries)
        image.entries = combination(1, image.entries, value, {{permutation[j], 1}});
      if (std::ranges::none_of(rows, [&](const Row& row) { return row.entries == image.entries; }))
        rows.push_back(std::move(image));
    }
  }
  if (random.one_in(4)) rows.back().sides.upper = 1;
  return program;
}

TEST(TechniqueProperty, BreakingSymmetryKeepsTheOptimum) {
  int broken = 0;
  for (const int seed : seeds(400)) {
    Random random(seed);
    Program program = symmetric_program(random);
    const std::optional<Rational> expected = plain_optimum(program);
    Budget budget;
    broken += static_cast<int>(break_symmetry(program, budget));
    ASSERT_EQ(plain_optimum(program), expected) << seed;
  }
  EXPECT_GE(broken, std::ssize(seeds(400)) / 4);
}

// Odd cycles of sums have optima at halves, and must stay continuous.
TEST(TechniqueProperty, WholeDifferencesKeepTheOptimum) {
  int marked = 0;
  for (const int seed : seeds(600)) {
    Random random(seed);
    Program program;
    for (int j = 0; j < 6; ++j)
      program.columns.push_back({random.between(-4, 4), {0, random.between(1, 5)}, j >= 4});
    for (int rows = random.between(2, 5); rows > 0; --rows) {
      const int first = random.between(0, 2);
      const int unit = random.one_in(8) ? 2 : 1;
      program.rows.push_back({{{first, random.one_in(2) ? unit : -unit},
                               {random.between(first + 1, 3), random.one_in(2) ? unit : -unit},
                               {random.between(4, 5), random.between(1, 4)}},
                              {.upper = random.between(0, 5)}});
    }
    const std::optional<Rational> expected = plain_optimum(program);
    mark_whole_differences(program);
    marked += static_cast<int>(program.has_integral_cost());
    ASSERT_EQ(plain_optimum(program), expected) << seed;
  }
  EXPECT_GE(marked, std::ssize(seeds(600)) / 5);
}

}  // namespace
}  // namespace gnomon::test
