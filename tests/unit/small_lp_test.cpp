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

TEST(SmallLp, TakesARowAfterASolve) {
  for (const int seed : seeds(300)) {
    Budget budget;
    Program program = random_region(seed).program();
    if (program.rows.empty() || program.rows.front().sides.upper) continue;
    const bool is_infeasible = solve_lp(program, budget).status == LpStatus::infeasible;
    const Row late = program.rows.front();
    program.rows.erase(program.rows.begin());
    std::optional<SmallLp> lp = SmallLp::of(program, budget);
    if (!lp || lp->solve() != Emptiness::not_empty) continue;
    lp->require(late.entries, -*late.sides.lower);
    ASSERT_NE(lp->solve(), is_infeasible ? Emptiness::not_empty : Emptiness::empty) << seed;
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
