// Boxes of slacks from searches for improving vectors, where no test set stands in for them.
#include "symbolic/parametric/decomposition.hpp"

#include <set>

#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

constexpr int most_demand = 14;

/// Three kinds of coin, whose sizes must add up to at least the parameter.
SlackSystem coins_to_cover(Random& random) {
  SlackSystem system;
  system.context.integer = {true};
  system.rows = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {}};
  system.offsets.resize(4);
  system.offsets.back().set(0, -1);
  system.whole.assign(4, {.lower = 0});
  for (int j = 0; j < 3; ++j) {
    system.rows.back().emplace_back(random.between(1, 6));
    system.costs.emplace_back(random.between(1, 4));
  }
  return system;
}

TEST(Decomposition, HoldsAnOptimumOfEachDemandAndNothingWorse) {
  for (const int seed : seeds(20)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SlackSystem system = coins_to_cover(random);
    std::vector<SlackBox> leaves;
    Budget budget;
    decompose(system,
              {.on_leaf = [&](const SlackBox& box, const Triangle&) { leaves.push_back(box); }},
              budget);

    for (const int demand : {0, 1, 5, 9, most_demand}) {
      std::set<Integer> costs;
      std::set<Integer> costs_in_leaves;
      constexpr int base = most_demand + 1;
      for (int code = 0; code < base * base * base; ++code) {
        Vector slacks{code % base, code / base % base, code / base / base};
        const SparseVector x = sparse(slacks);
        slacks.push_back(dot(x, system.rows.back()) - demand);
        if (slacks.back() < 0) continue;
        const auto holds = [&](const SlackBox& box) {
          return std::ranges::equal(box, slacks, [](const Interval& range, const Integer& slack) {
            return range.contains(slack);
          });
        };
        costs.insert(dot(x, system.costs));
        if (std::ranges::any_of(leaves, holds)) costs_in_leaves.insert(dot(x, system.costs));
      }
      EXPECT_EQ(costs_in_leaves, std::set{*costs.begin()}) << demand;
    }
  }
}

}  // namespace
}  // namespace gnomon::test
