#include "mip/cuts/split.hpp"

#include <algorithm>

#include "mip/cuts/knapsack.hpp"

namespace gnomon {

CutSplit CutSpace::split_of(const Knapsack& knapsack) const {
  const auto& [modulus, capacity, weights] = *knapsack.before_rounding;
  const Integer remainder = mod(capacity, modulus);
  CutSplit split{{}, floor_div(capacity, modulus), {{{modulus - remainder, {}}, {remainder, {}}}}};
  auto& [below, above] = split.cases;
  const auto add_row = [&](CutSplit::Case& sum, const Knapsack::Item& item, const Integer& times) {
    if (times != 0)
      sum.rows.push_back({item.variable - n_, item.from == Side::lower ? times : -times});
  };

  std::vector<Integer> form(n_);
  for (int k = 0; k < count(weights); ++k) {
    const Knapsack::Item& item = knapsack.items[k];
    const Integer whole = item.integer ? ceil_div(weights[k] - remainder, modulus) : 0;
    const Integer rate = item.from == Side::lower ? whole : -whole;
    split.floor += rate * *bounds(item.variable)[item.from];
    if (item.variable < n_) {
      form[item.variable] += rate;
      continue;
    }
    for (const auto& [j, value] : program_.rows[item.variable - n_].entries)
      form[j] += rate * value;
    add_row(below, item, below.weight * whole - item.weight);
    add_row(above, item, weights[k] - above.weight * whole - item.weight);
  }
  for (const Knapsack::Item& item : knapsack.pinned) add_row(above, item, item.weight);
  std::ranges::sort(above.rows, {}, &Entry::index);
  split.form = sparse(form);
  return split;
}

}  // namespace gnomon
