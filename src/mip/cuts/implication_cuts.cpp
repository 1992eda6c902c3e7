#include <algorithm>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/cuts/separators.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

using Item = Knapsack::Item;

/// The item whose distance is 1 where the literal holds and 0 where it does not.
Item item_of(const CutSpace& space, Literal one, Integer weight) {
  return space.item(column_of(one), opposite(value_of(one)), std::move(weight));
}

double truth(const CutSpace& space, Literal one) {
  const int j = column_of(one);
  return std::abs(space.rough().value(j) - space.rough().bound(j, opposite(value_of(one))));
}

/// Where the literal holds, a column stays some gap away from its own bound.
void add_implied_bounds(Separation& separation, Prober& prober, Literal one) {
  const CutSpace& space = separation.space();
  separation.budget().spend(5 * std::ssize(prober.of(one).bounds));
  for (const auto& [j, side, bound] : prober.of(one).bounds) {
    if (prober.is_binary(j)) continue;
    const Integer gap = abs(bound - *space.program().columns[j].bounds[side]);
    const Item column = space.item(j, side, -1);
    if (truth(space, one) - column.distance / approximate(gap) > least_violation)
      separation.draft({{item_of(space, one, gap), column}, 0});
  }
}

/// Grows a set of literals that conflict in pairs, the truest first. At most one of them holds. The
/// false ones only widen the cut, and are not worth a probe each.
void add_clique(Separation& separation, Prober& prober, const Cliques& cliques, Literal first) {
  const CutSpace& space = separation.space();
  Knapsack clique{{item_of(space, first, 1)}, 1};
  double load = truth(space, first);
  std::vector<Literal> candidates = prober.of(first).conflicts;
  while (!candidates.empty() && count(clique.items) < effort::largest_clique) {
    const Literal next =
        *std::ranges::max_element(candidates, {}, [&](Literal one) { return truth(space, one); });
    const bool is_false = truth(space, next) < least_violation;
    separation.budget().spend(15 * std::ssize(candidates));
    if (is_false && load < 1 + least_violation) return;
    load += truth(space, next);
    clique.items.push_back(item_of(space, next, 1));
    if (is_false && !prober.knows(next)) {
      separation.budget().spend(cliques.keep_conflicting(next, candidates));
      continue;
    }
    const std::vector<Literal>& conflicts = prober.of(next).conflicts;
    std::erase_if(candidates,
                  [&](Literal one) { return !std::ranges::binary_search(conflicts, one); });
  }
  if (load > 1 + least_violation) separation.draft(std::move(clique));
}

}  // namespace

void separate_implications(Separation& separation, Prober& prober, const Cliques& cliques) {
  const CutSpace& space = separation.space();
  Budget& budget = separation.budget();
  const Ticks end =
      budget.spent() + effort::implication_ticks_per_nonzero * space.program().nonzeros();
  for (int j = 0; j < separation.columns() && budget.spent() < end; ++j) {
    if (!prober.is_binary(j) || space.rough().slack(j) < least_violation) continue;
    for (const Literal one : {literal(j, Side::upper), literal(j, Side::lower)}) {
      if (prober.of(one).is_impossible) separation.draft({{item_of(space, one, 1)}, 0});
      add_implied_bounds(separation, prober, one);
      add_clique(separation, prober, cliques, one);
    }
  }
}

}  // namespace gnomon
