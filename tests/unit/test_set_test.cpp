#include "symbolic/parametric/test_set.hpp"

#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

TEST(TestSet, MakesChangeAsItsHeaderSays) {
  const MoveLattice coins{
      .basis = {{{1, 1, 0, 0}, 1}, {{3, 0, 1, 0}, 1}, {{4, 0, 0, 1}, 1}},
      .is_fixed = {true, false, false, false},
      .tie_break = 1,
  };
  Budget budget;
  const std::vector<LatticeMove> moves = test_set(coins, budget).value();
  Matrix effects;
  for (const LatticeMove& move : moves) effects.push_back(move.effect);
  std::ranges::sort(effects);
  EXPECT_EQ(effects, (Matrix{{0, -3, 1, 0}, {0, -2, 2, -1}, {0, -1, -1, 1}, {0, 1, -3, 2}}));
}

TEST(TestSet, GivesUpOnLongEffects) {
  Budget budget;
  EXPECT_FALSE(test_set({.basis = {{{1, power(2, 40)}, 1}}, .is_fixed = {false, false}}, budget));
}

/// Applies moves while any fits, and gives the change in cost.
Integer descend(Vector slacks, const std::vector<LatticeMove>& moves) {
  const auto fits = [&](const LatticeMove& move) {
    return std::ranges::equal(slacks, move.effect,
                              [](const Integer& a, const Integer& b) { return a + b >= 0; });
  };
  for (Integer change;;) {
    const auto move = std::ranges::find_if(moves, fits);
    if (move == moves.end()) return change;
    for (std::size_t i = 0; i < slacks.size(); ++i) slacks[i] += move->effect[i];
    change += move->cost;
  }
}

TEST(TestSet, LeadsFromAnyPointToTheOptimum) {
  for (const int seed : seeds(150)) {
    Random random(seed);
    const int variables = random.between(2, 5);
    const int slacks = variables + random.between(1, 3);
    MoveLattice lattice;
    Vector prices;  // Costs that are a sum of slacks are bounded below.
    for (int i = 0; i < slacks; ++i) {
      lattice.is_fixed.push_back(i >= variables && random.one_in(4));
      prices.emplace_back(random.between(0, 3));
    }
    Model model;
    model.constraints.resize(slacks);
    for (int j = 0; j < variables; ++j) {
      Vector effect(slacks);
      effect[j] = random.between(1, 2);
      for (int i = j + 1; i < slacks; ++i)
        effect[i] = i >= variables || random.one_in(3) ? random.between(-7, 7) : 0;
      for (int i = 0; i < slacks; ++i)
        model.constraints[i].terms.push_back({static_cast<std::size_t>(j), effect[i]});
      const Integer cost = dot(sparse(effect), prices);
      model.variables.push_back({"x" + std::to_string(j), std::nullopt, std::nullopt, true, cost});
      lattice.basis.push_back({std::move(effect), cost});
    }
    Budget budget;
    const std::vector<LatticeMove> moves = test_set(lattice, budget).value();
    for (int trial = 0; trial < 4; ++trial) {
      Vector start;
      for (int i = 0; i < slacks; ++i) {
        start.emplace_back(lattice.is_fixed[i] ? 0 : random.between(0, 9));
        model.constraints[i].name = "r" + std::to_string(i);
        model.constraints[i].relation = lattice.is_fixed[i] ? Relation::equal : Relation::at_least;
        model.constraints[i].rhs = -start.back();
      }
      ASSERT_EQ(solve(model).objective, Rational(descend(start, moves))) << seed;
    }
  }
}

}  // namespace
}  // namespace gnomon::test
