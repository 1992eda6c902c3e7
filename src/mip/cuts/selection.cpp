#include "mip/cuts/selection.hpp"

#include <algorithm>
#include <numeric>

namespace gnomon {
namespace {

constexpr double most_parallelism = 0.9;

/// The unit normals of the chosen cuts, by column.
class Normals {
 public:
  explicit Normals(int columns) : by_column_(columns) {}

  void add(const RoughVector& normal) {
    for (const auto& [j, value] : normal) by_column_[j].push_back({count(cosines_), value});
    cosines_.push_back(0);
  }

  bool has_one_like(const RoughVector& normal, Budget& budget) {
    Ticks work = 50 + 2 * std::ssize(cosines_);
    for (const auto& [j, value] : normal) {
      for (const auto& [k, other] : by_column_[j]) cosines_[k] += value * other;
      work += 3 + 2 * std::ssize(by_column_[j]);
    }
    budget.spend(work);
    const bool found =
        std::ranges::any_of(cosines_, [](double cosine) { return cosine > most_parallelism; });
    std::ranges::fill(cosines_, 0);
    return found;
  }

 private:
  std::vector<RoughVector> by_column_;
  std::vector<double> cosines_;  ///< By cut. All zero between calls.
};

}  // namespace

std::vector<Selected> select_cuts(Separation& separation) {
  const CutSpace& space = separation.space();
  const std::vector<Draft>& drafts = separation.drafts();
  Budget& budget = separation.budget();
  const int longest = separation.longest_cut();
  const int most = 100 + separation.model_rows() / 4;

  std::vector<int> order;
  for (int k = 0; k < count(drafts); ++k) {
    if (count(drafts[k].outline.normal) <= longest) order.push_back(k);
  }
  std::ranges::stable_sort(order, std::greater(),
                           [&](int k) { return drafts[k].outline.efficacy; });

  std::vector<Selected> chosen;
  Normals normals(separation.columns());
  for (const int k : order) {
    if (count(chosen) == most) break;
    const auto& [outline, derive] = drafts[k];
    if (normals.has_one_like(outline.normal, budget)) continue;
    std::optional<Knapsack> knapsack = derive(space, budget);
    std::optional<Cut> cut = knapsack ? space.cut(*knapsack) : std::nullopt;
    budget.spend(200 + 100 * std::ssize(outline.normal));
    if (!cut || count(cut->entries) > longest) continue;
    normals.add(outline.normal);
    chosen.push_back({k, std::move(*knapsack), std::move(*cut)});
  }
  return chosen;
}

}  // namespace gnomon
