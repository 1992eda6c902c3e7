// Columns with the same entries, of which the cheapest can do the work of the others.
#include <algorithm>

#include "mip/presolve/workspace.hpp"

namespace gnomon {
namespace {

class Twins {
 public:
  explicit Twins(Workspace& work)
      : work_(work), program_(work.program), entries_(program_.by_column()) {
    for (const Row& row : program_.rows) ranges_.push_back(program_.range_of(row.entries));
  }

  void drop_dearer() {
    std::vector<std::pair<std::uint64_t, int>> order;
    for (int j = 0; j < count(entries_); ++j) {
      if (work_.is_open(j) && program_.columns[j].bounds.lower) order.emplace_back(hash(j), j);
    }
    std::ranges::sort(order, [&](const auto& a, const auto& b) {
      if (a.first != b.first) return a.first < b.first;
      return std::tie(program_.columns[a.second].cost, a.second) <
             std::tie(program_.columns[b.second].cost, b.second);
    });
    for (int first = 0, k = 1; k < count(order); ++k) {
      if (order[k].first != order[first].first) {
        first = k;
      } else if (can_take_over(order[first].second, order[k].second)) {
        Interval& bounds = program_.columns[order[k].second].bounds;
        bounds.upper = bounds.lower;
        work_.changed = true;
      }
    }
  }

 private:
  [[nodiscard]] std::uint64_t hash(int column) const {
    constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
    std::uint64_t sum = 0;
    for (const auto& [i, value] : entries_[column]) {
      const auto word = static_cast<std::uint64_t>(is_word(value) ? to_word(value) : value.sign());
      sum = ((sum ^ (sum >> 29U)) + i + 1) * mixer + word;
    }
    return sum;
  }

  /// Whether all that the dearer has above its lower bound can always move to the cheaper.
  [[nodiscard]] bool can_take_over(int cheaper, int dearer) const {
    const Column& taker = program_.columns[cheaper];
    if (entries_[cheaper] != entries_[dearer]) return false;
    if (taker.integer && !program_.columns[dearer].integer) return false;
    return !taker.bounds.upper || std::ranges::any_of(entries_[cheaper], [&](const Entry& entry) {
      const Side side = entry.value > 0 ? Side::upper : Side::lower;
      const auto& limit = program_.rows[entry.index].sides[side];
      const auto& least = ranges_[entry.index][opposite(side)];
      if (!limit || !least) return false;
      const Rational together(*limit - *least, entry.value);
      return (taker.integer ? together.floor() : together.ceil()) <= taker.bounds.width();
    });
  }

  Workspace& work_;
  Program& program_;
  std::vector<SparseVector> entries_;  ///< By column.
  std::vector<Interval> ranges_;       ///< By row, over the bounds as they were at first.
};

}  // namespace

void drop_twin_columns(Workspace& work) {
  work.budget.spend(30 * work.program.nonzeros());
  Twins(work).drop_dearer();
}

}  // namespace gnomon
