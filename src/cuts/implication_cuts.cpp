#include <algorithm>
#include <cmath>

#include "cuts/separators.hpp"
#include "lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr double least_violation = 1e-3;
constexpr int largest_clique = 200;
constexpr Ticks implication_ticks_per_nonzero = 300;

using Item = Knapsack::Item;

/// The item whose distance is 1 where the literal holds and 0 where it does not.
Item item_of(const CutSpace& space, Literal one, Integer weight) {
  return space.item(column_of(one), opposite(value_of(one)), std::move(weight));
}

double truth(const CutSpace& space, Literal one) {
  const int j = column_of(one);
  return std::abs(space.rough().value(j) -
                  approximate(*space.program().columns[j].bounds[opposite(value_of(one))]));
}

/// Where the literal holds, a column stays some gap away from its own bound.
void add_implied_bounds(CutSpace& space, Prober& prober, Literal one, std::vector<Draft>& drafts) {
  for (const auto& [j, side, bound] : prober.of(one).bounds) {
    if (prober.is_binary(j)) continue;
    const Integer gap = abs(bound - *space.program().columns[j].bounds[side]);
    const Item column = space.item(j, side, -1);
    if (truth(space, one) - column.distance / approximate(gap) > least_violation) {
      add_draft(space, {{item_of(space, one, gap), column}, 0}, drafts);
    }
  }
}

/// Grows a set of literals that conflict in pairs, the truest first. At most one of them holds.
void add_clique(CutSpace& space, Prober& prober, Literal first, Budget& budget,
                std::vector<Draft>& drafts) {
  Knapsack clique{{item_of(space, first, 1)}, 1};
  double load = truth(space, first);
  std::vector<Literal> candidates = prober.of(first).conflicts;
  while (!candidates.empty() && count(clique.items) < largest_clique) {
    const Literal next =
        *std::ranges::max_element(candidates, {}, [&](Literal one) { return truth(space, one); });
    if (truth(space, next) < least_violation && load < 1 + least_violation) return;
    load += truth(space, next);
    clique.items.push_back(item_of(space, next, 1));
    const std::vector<Literal>& conflicts = prober.of(next).conflicts;
    budget.spend(20 * std::ssize(candidates));
    std::erase_if(candidates,
                  [&](Literal one) { return !std::ranges::binary_search(conflicts, one); });
  }
  if (load > 1 + least_violation) add_draft(space, clique, drafts);
}

}  // namespace

void separate_implications(CutSpace& space, Prober& prober, Budget& budget,
                           std::vector<Draft>& drafts) {
  const Program& program = space.program();
  const Ticks end = budget.spent() + implication_ticks_per_nonzero * program.nonzeros();
  for (int j = 0; j < count(program.columns) && budget.spent() < end; ++j) {
    if (!prober.is_binary(j) || space.rough().slack(j) < least_violation) continue;
    for (const Literal one : {literal(j, Side::upper), literal(j, Side::lower)}) {
      if (prober.of(one).is_impossible) add_draft(space, {{item_of(space, one, 1)}, 0}, drafts);
      add_implied_bounds(space, prober, one, drafts);
      add_clique(space, prober, one, budget, drafts);
    }
  }
}

}  // namespace gnomon
