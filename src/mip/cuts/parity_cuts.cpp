// Zero-half cuts, which are the paper's congruences modulo 2.
//
// A sum of rows over integers says Σ weight · distance = capacity. If the capacity is odd, so is
// the sum of the distances with odd weights, which is therefore at least 1. Gaussian elimination
// modulo 2 looks for sums in which those distances are small at the point. The parities are then
// taken again in integers.
#include <algorithm>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/cuts/rounding.hpp"
#include "mip/cuts/separators.hpp"

namespace gnomon {
namespace {

bool is_odd(double value) {
  return std::fmod(value, 2) != 0;
}
bool is_odd(const Integer& value) {
  return mod(value, 2) != 0;
}

/// The inequality on the odd items of an equation over integers.
template <class Sack>
std::optional<Sack> odd_part(Sack sack) {
  if (!is_odd(sack.capacity)) return std::nullopt;
  std::erase_if(sack.items, [](const auto& item) { return !is_odd(item.weight); });
  for (auto& item : sack.items) item.weight = -1;
  sack.capacity = -1;
  return sack;
}

/// A sum of rows, modulo 2.
struct ParityLine {
  std::vector<int> odd =
      {};                 ///< In order: the variables with odd weights that are off their bounds.
  std::vector<int> rows;  ///< In order.
  bool has_odd_capacity = false;
  bool was_pivot = false;
};

class ParitySeparator {
 public:
  explicit ParitySeparator(Separation& separation)
      : separation_(separation),
        rough_(separation.rough()),
        n_(separation.columns()),
        holders_(n_) {
    for (int i = 0; i < count(separation.space().program().rows); ++i) {
      if (rough_.is_integer(n_ + i) && rough_.distance(n_ + i) < 1 - least_violation) add_row(i);
    }
  }

  /// The columns that are farthest from their bounds go first.
  void run() {
    std::vector<int> columns;
    for (int j = 0; j < n_; ++j) {
      if (!holders_[j].empty()) columns.push_back(j);
    }
    std::ranges::stable_sort(columns, std::greater(), [&](int j) { return rough_.distance(j); });
    Budget& budget = separation_.budget();
    const Ticks end = budget.spent() + effort::free_parity_ticks +
                      effort::parity_ticks_per_nonzero * separation_.space().program().nonzeros();
    for (const int j : columns) {
      if (budget.spent() > end || drafted_ >= effort::most_parity_drafts) break;
      eliminate(j);
    }
  }

 private:
  void add_row(int row) {
    ParityLine line{.rows = {row}};
    for (const auto& [v, value] : rough_.equation(row)) {
      if (!is_odd(value)) continue;
      line.has_odd_capacity ^= is_odd(rough_.bound(v, rough_.nearer_side(v)));
      if (rough_.distance(v) > off_bound) line.odd.push_back(v);
    }
    separation_.budget().spend(10 * std::ssize(rough_.equation(row)));
    for (const int v : line.odd) {
      if (v < n_) holders_[v].push_back(count(lines_));
    }
    draft_if_violated(line);
    lines_.push_back(std::move(line));
  }

  void eliminate(int column) {
    std::vector<int> holders = std::exchange(holders_[column], {});
    std::ranges::sort(holders);
    holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
    std::erase_if(holders,
                  [&](int k) { return !std::ranges::binary_search(lines_[k].odd, column); });
    if (holders.empty()) return;
    const auto badness = [&](int k) {
      const ParityLine& line = lines_[k];
      const bool is_slack = line.odd.back() >= n_;
      return std::tuple(line.was_pivot, is_slack, line.odd.size() + line.rows.size());
    };
    ParityLine& pivot = lines_[*std::ranges::min_element(holders, {}, badness)];
    if (std::exchange(pivot.was_pivot, true)) return;
    for (const int k : holders) {
      ParityLine& line = lines_[k];
      if (&line == &pivot) continue;
      for (const int v : pivot.odd) {
        if (v < n_ && v != column) holders_[v].push_back(k);
      }
      toggle(line.odd, pivot.odd);
      toggle(line.rows, pivot.rows);
      line.has_odd_capacity ^= pivot.has_odd_capacity;
      draft_if_violated(line);
    }
  }

  void toggle(std::vector<int>& set, const std::vector<int>& other) {
    scratch_.clear();
    std::ranges::set_symmetric_difference(set, other, std::back_inserter(scratch_));
    separation_.budget().spend(20 + 6 * (std::ssize(set) + std::ssize(other)));
    set.swap(scratch_);
  }

  /// Drafts the rounding of half the sum, and the inequality on its odd items. They differ by
  /// equations only, but either may be far shorter.
  void draft_if_violated(const ParityLine& line) {
    if (!line.has_odd_capacity || drafted_ >= effort::most_parity_drafts) return;
    double distance = 0;
    for (const int v : line.odd) distance += rough_.distance(v);
    if (distance > 1 - least_violation) return;
    ++drafted_;
    Aggregation recipe;
    for (const int i : line.rows) recipe.multipliers.push_back({i, 1});
    const Sketch sum = rough_.sketch(rough_.plus_equations({}, recipe.multipliers), 1);
    separation_.budget().spend(50 * std::ssize(sum.items));
    const auto exact = [recipe](const CutSpace& space, Budget& budget) {
      return space.knapsack(recipe.equation(space, budget), 1);
    };
    if (const std::optional<Sketch> half = rounded(sum, 2)) {
      separation_.draft(*half, [exact](const CutSpace& space, Budget& budget) {
        return rounded(exact(space, budget), 2);
      });
    }
    const auto is_equation = [&](int i) {
      return separation_.space().program().rows[i].sides.is_point();
    };
    if (std::ranges::none_of(line.rows, is_equation)) return;
    if (const std::optional<Sketch> odd = odd_part(sum)) {
      separation_.draft(*odd, [exact](const CutSpace& space, Budget& budget) {
        return odd_part(exact(space, budget));
      });
    }
  }

  Separation& separation_;
  SketchSpace& rough_;
  int n_;
  std::vector<ParityLine> lines_;
  std::vector<std::vector<int>> holders_;  ///< By column: the lines that may hold it.
  std::vector<int> scratch_;
  int drafted_ = 0;
};

}  // namespace

void separate_parities(Separation& separation) {
  ParitySeparator(separation).run();
}

}  // namespace gnomon
