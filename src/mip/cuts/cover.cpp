#include "mip/cuts/cover.hpp"

#include <algorithm>

#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

double as_double(double value) {
  return value;
}
double as_double(const Integer& value) {
  return approximate(value);
}

/// Leaves binary items with positive weights, and the others at their most lenient.
template <class Sack>
void keep_binary_items(Sack& sack) {
  for (auto& item : sack.items) {
    if (item.weight < 0) sack.complement(item);
  }
  std::erase_if(sack.items, [](const auto& item) { return !item.integer || item.range != 1; });
}

/// Moves a cover to the front of the items, heaviest first, and gives its size, or 0.
template <class Sack>
int choose_cover(Sack& sack) {
  using Item = typename Sack::Item;
  std::vector<Item>& items = sack.items;
  const auto unused = std::partition(items.begin(), items.end(),
                                     [](const Item& item) { return item.distance > off_bound; });
  // One key for each item, as rounded cross products would not be a strict weak order.
  const auto key = [](const Item& item) {
    return std::max(0.0, 1 - item.distance - off_bound) / as_double(item.weight);
  };
  std::sort(items.begin(), unused, [&](const Item& a, const Item& b) {
    return key(a) != key(b) ? key(a) < key(b) : a.weight > b.weight;
  });
  decltype(sack.capacity) load = 0;
  auto end = items.begin();
  while (end != unused && load <= sack.capacity) load += (end++)->weight;
  if (load <= sack.capacity) return 0;
  std::sort(items.begin(), end, [](const Item& a, const Item& b) { return a.weight > b.weight; });
  return static_cast<int>(end - items.begin());
}

template <class Sack>
std::optional<Sack> lift_a_cover(Sack sack) {
  using Number = decltype(sack.capacity);
  keep_binary_items(sack);
  if (!(sack.capacity > 0)) return std::nullopt;
  const int size = choose_cover(sack);
  if (size == 0) return std::nullopt;

  // Capped at level / capped, the cover's weights fill the capacity exactly. From here on, weights
  // count in units of 1 / capped.
  Number level = sack.capacity;
  int capped = size;
  while (capped > 1 && sack.items[capped - 1].weight * capped <= level)
    level -= sack.items[--capped].weight;
  for (auto& item : sack.items) item.weight *= capped;

  std::vector<Number> filled;  // filled[h]: the h + 1 heaviest capped weights.
  Number sum = 0;
  for (int k = 0; k < size; ++k) filled.push_back(sum += std::min(level, sack.items[k].weight));
  for (int k = 0; k < count(sack.items); ++k) {
    Number& weight = sack.items[k].weight;
    const auto displaced = std::ranges::lower_bound(filled, weight) - filled.begin();
    weight = k < size && weight <= level ? 1 : static_cast<int>(displaced);
  }
  sack.capacity = size - 1;
  return sack;
}

}  // namespace

std::optional<Knapsack> lifted_cover(Knapsack knapsack) {
  return lift_a_cover(std::move(knapsack));
}

std::optional<Sketch> lifted_cover(Sketch sketch) {
  return lift_a_cover(std::move(sketch));
}

}  // namespace gnomon
