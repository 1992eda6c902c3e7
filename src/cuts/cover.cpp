#include "cuts/cover.hpp"

#include <algorithm>
#include <cmath>

#include "lp/scaling.hpp"

namespace gnomon {
namespace {

using Item = Knapsack::Item;

constexpr double least_use = 1e-6;

/// Leaves binary items with positive weights, and the others at their most lenient.
void keep_binary_items(Knapsack& knapsack) {
  for (Item& item : knapsack.items) {
    if (item.weight < 0) knapsack.complement(item);
  }
  std::erase_if(knapsack.items, [](const Item& item) { return !item.integer || item.range != 1; });
}

/// Moves a cover to the front of the items, heaviest first, and gives its size, or 0.
int choose_cover(Knapsack& knapsack) {
  std::vector<Item>& items = knapsack.items;
  const auto unused = std::partition(items.begin(), items.end(),
                                     [](const Item& item) { return item.distance > least_use; });
  // One key for each item, as rounded cross products would not be a strict weak order.
  const auto key = [](const Item& item) {
    return (1 - item.distance) / std::max(1.0, approximate(item.weight));
  };
  std::sort(items.begin(), unused, [&](const Item& a, const Item& b) {
    return key(a) != key(b) ? key(a) < key(b) : a.weight > b.weight;
  });
  Integer load;
  auto end = items.begin();
  while (end != unused && load <= knapsack.capacity) load += (end++)->weight;
  if (load <= knapsack.capacity) return 0;
  std::sort(items.begin(), end, [](const Item& a, const Item& b) { return a.weight > b.weight; });
  return static_cast<int>(end - items.begin());
}

/// The level at which the cover's weights must be capped to fill the capacity exactly.
Rational cap_level(const Knapsack& knapsack, int size) {
  Integer room = knapsack.capacity;
  int capped = size;
  while (knapsack.items[capped - 1].weight * capped <= room)
    room -= knapsack.items[--capped].weight;
  return {room, capped};
}

}  // namespace

bool has_cover(const Sketch& sketch) {
  double capacity = sketch.capacity;
  double load = 0;
  for (const Sketch::Item& item : sketch.items) {
    if (item.weight < 0) capacity -= item.weight * item.range;
    const double use = item.weight < 0 ? item.range - item.distance : item.distance;
    if (item.integer && item.range == 1 && use > least_use) load += std::abs(item.weight);
  }
  return capacity > 0 && load > capacity;
}

std::optional<Knapsack> lifted_cover(Knapsack knapsack) {
  keep_binary_items(knapsack);
  if (knapsack.capacity <= 0) return std::nullopt;
  const int size = choose_cover(knapsack);
  if (size == 0) return std::nullopt;

  const Rational level = cap_level(knapsack, size);
  std::vector<Integer> filled;  // filled[h]: the h + 1 heaviest capped weights, rounded down.
  Rational sum;
  for (int k = 0; k < size; ++k) {
    sum += std::min(level, Rational(knapsack.items[k].weight));
    filled.push_back(sum.floor());
  }
  for (int k = 0; k < count(knapsack.items); ++k) {
    Integer& weight = knapsack.items[k].weight;
    const auto displaced = std::ranges::lower_bound(filled, weight) - filled.begin();
    weight = k < size && weight <= level ? 1 : displaced;
  }
  knapsack.capacity = size - 1;
  return knapsack;
}

}  // namespace gnomon
