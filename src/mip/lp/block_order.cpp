#include "mip/lp/block_order.hpp"

#include <algorithm>

#include "model/sparse_vector.hpp"

namespace gnomon {
namespace {

/// A column on the path of a depth-first search, and the next of its entries to follow.
struct Visit {
  int column = 0;
  int next = 0;
};

class Matching {
 public:
  explicit Matching(const Pattern& columns)
      : columns_(columns), owners_(columns.size(), -1), is_matched_(columns.size()) {}

  std::vector<int> run(Budget& budget) {
    const int size = columns_.size();
    for (int j = size - 1; j >= 0; --j) {
      if (columns_[j].size() == 1 && owners_[columns_[j][0].index] < 0)
        take(columns_[j][0].index, j);
    }
    match_forced();
    seen_from_.assign(size, -1);
    for (int j = 0; j < size; ++j) {
      if (is_matched_[j] == 0) budget.spend(augment(j));
    }
    return std::move(owners_);
  }

 private:
  void take(int row, int column) {
    owners_[row] = column;
    is_matched_[column] = 1;
  }

  [[nodiscard]] int free_row(int column) const {
    for (const auto& entry : columns_[column]) {
      if (owners_[entry.index] < 0) return entry.index;
    }
    return -1;
  }

  /// Matches each row that only one open column holds, which settles a triangular matrix. The
  /// exclusive or of a row's open columns names the last of them.
  void match_forced() {
    std::vector<std::pair<int, int>> holders(columns_.size());
    for (int j = 0; j < columns_.size(); ++j) {
      if (is_matched_[j] != 0) continue;
      for (const auto& entry : columns_[j]) {
        ++holders[entry.index].first;
        holders[entry.index].second ^= j;
      }
    }
    std::vector<int> forced;
    for (int i = 0; i < columns_.size(); ++i) {
      if (holders[i].first == 1) forced.push_back(i);
    }
    for (int k = 0; k < count(forced); ++k) {
      const auto [open, column] = holders[forced[k]];
      if (open != 1 || owners_[forced[k]] >= 0) continue;
      take(forced[k], column);
      for (const auto& entry : columns_[column]) {
        holders[entry.index].second ^= column;
        if (--holders[entry.index].first == 1) forced.push_back(entry.index);
      }
    }
  }

  /// Looks for a path of columns that can each pass their row on, the last taking a free one.
  Ticks augment(int start) {
    Ticks work = 0;
    path_.assign(1, {start, 0});
    while (!path_.empty()) {
      const auto [column, next] = path_.back();
      if (int row = next == 0 ? free_row(column) : -1; row >= 0) {
        for (; !path_.empty(); path_.pop_back()) {
          take(row, path_.back().column);
          if (path_.size() > 1)
            row = columns_[path_.end()[-2].column][path_.end()[-2].next - 1].index;
        }
      } else if (next == count(columns_[column])) {
        path_.pop_back();
      } else {
        const int owner = owners_[columns_[column][path_.back().next++].index];
        if (std::exchange(seen_from_[owner], start) != start) path_.push_back({owner, 0});
      }
      work += 10;
    }
    return work;
  }

  const Pattern& columns_;
  std::vector<int> owners_;
  std::vector<char> is_matched_;
  std::vector<int> seen_from_;
  std::vector<Visit> path_;
};

}  // namespace

std::vector<int> match_rows(const Pattern& columns, Budget& budget) {
  return Matching(columns).run(budget);
}

// Tarjan's algorithm. A column's rank is its height on the stack of open columns.
BlockOrder order_blocks(const Pattern& columns, std::span<const int> owners) {
  const int size = columns.size();
  constexpr int unseen = -1;
  BlockOrder order;
  order.columns.reserve(size);
  order.starts.reserve(size + 1);
  order.starts.push_back(0);
  std::vector<int> lowest(size, unseen);
  std::vector<int> open;
  std::vector<Visit> path;
  const auto enter = [&](int column) {
    lowest[column] = count(open);
    open.push_back(column);
    path.push_back({column, 0});
  };
  for (int root = size - 1; root >= 0; --root) {
    if (lowest[root] == unseen) enter(root);
    while (!path.empty()) {
      auto& [column, next] = path.back();
      const auto entries = columns[column];
      for (; next < count(entries) && lowest[owners[entries[next].index]] != unseen; ++next) {
        lowest[column] = std::min(lowest[column], lowest[owners[entries[next].index]]);
      }
      if (next < count(entries)) {
        enter(owners[entries[next].index]);
        continue;
      }
      if (const int rank = lowest[column]; open[rank] == column) {
        for (; count(open) > rank; open.pop_back()) {
          lowest[open.back()] = size;
          order.columns.push_back(open.back());
        }
        order.starts.push_back(count(order.columns));
      }
      path.pop_back();
    }
  }
  return order;
}

}  // namespace gnomon
