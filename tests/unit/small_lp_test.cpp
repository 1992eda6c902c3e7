// The small exact program against the engine, which shares nothing with it.
#include "symbolic/region/small_lp.hpp"

#include "mip/lp/exact_simplex.hpp"
#include "mip/search/optimize.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon::test {
namespace {

Region random_region(int seed) {
  Random random(seed);
  Region region = region_of(random_model(
      random,
      {.most_continuous = seed % 4 == 0 ? 1 : 0, .most_rows = 6, .has_infinite_bounds = true}));
  // Long numbers must end in a right answer or in none.
  if (seed % 5 == 0 && !region.integer.empty())
    region.substitute(0, Affine::unknown(0, number("3000000019")) + Affine(1));
  return region;
}

TEST(SmallLp, AgreesWithTheEngineWhereItAnswers) {
  std::size_t answers = 0;
  const std::vector<int> all = seeds(600);
  for (const int seed : all) {
    Budget budget;
    const Program program = random_region(seed).program();
    std::optional<SmallLp> lp = SmallLp::of(program, budget);
    if (const Emptiness real = lp ? lp->solve() : Emptiness::unknown; real != Emptiness::unknown) {
      ASSERT_EQ(real == Emptiness::empty, solve_lp(program, budget).status == LpStatus::infeasible)
          << seed;
    }
    const Emptiness verdict = try_quickly(program, budget);
    if (verdict == Emptiness::unknown) continue;
    ++answers;
    ASSERT_EQ(verdict == Emptiness::not_empty, find_solution(program, {}, budget).has_value())
        << seed;
  }
  EXPECT_GE(answers, all.size() * 3 / 4);
}

// The numbers are short, so `unknown` is a wrong answer here. Rows join until no point is left.
TEST(SmallLp, TakesARowAfterASolve) {
  constexpr int columns = 3;
  for (const int seed : seeds(300)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Budget budget;
    Region region{std::vector<bool>(columns)};
    std::optional<SmallLp> lp = SmallLp::of(region.program(), budget);
    ASSERT_TRUE(lp);
    Emptiness verdict = lp->solve();
    ASSERT_EQ(verdict, Emptiness::not_empty);
    while (verdict == Emptiness::not_empty) {
      Affine late(random.between(-9, 9));
      for (int j = 0; j < columns; ++j) late.set(j, random.between(-5, 5));
      region.conditions.push_back({late});
      lp->require(entries_of(late), late.constant.numerator());
      verdict = lp->solve();
      const bool is_empty = solve_lp(region.program(), budget).status == LpStatus::infeasible;
      ASSERT_EQ(verdict, is_empty ? Emptiness::empty : Emptiness::not_empty);
    }
  }
}

TEST(SmallLp, DropsOnlyWhatTheRestImplies) {
  for (const int seed : seeds(300)) {
    Budget budget;
    Region region = random_region(seed);
    if (!region.tidy()) continue;
    const std::vector<Emptiness> verdicts = try_breaking_each(region, 0, budget);
    Region rest{region.integer};
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      if (verdicts[i] != Emptiness::empty) rest.conditions.push_back(region.conditions[i]);
    }
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      if (verdicts[i] != Emptiness::empty) continue;
      Region beyond = rest;
      beyond.conditions.push_back(negation(region.conditions[i]));
      ASSERT_FALSE(find_solution(beyond.program(), {}, budget)) << seed;
    }
  }
}

}  // namespace
}  // namespace gnomon::test
