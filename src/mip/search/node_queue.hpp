// The order in which open nodes are visited.
//
// A neighbour of the last node is far cheaper to solve than a distant one, so the search goes depth
// first for as long as the bounds stay promising. Then it jumps to the best bound of all.
#pragma once

#include "mip/search/node_lp.hpp"

namespace gnomon {

struct OpenNode {
  Node node = {};
  Integer bound;  ///< In grains.
};

class NodeQueue {
 public:
  [[nodiscard]] bool empty() const { return recent_.empty() && heap_.empty(); }

  [[nodiscard]] std::size_t size() const { return recent_.size() + heap_.size(); }

  /// Of nodes pushed one after another, the last comes out first.
  void push(OpenNode node) { recent_.push_back(std::move(node)); }

  OpenNode pop(const Cutoff& cutoff);

  /// Removes every second one of the best nodes, for another queue to take.
  std::vector<OpenNode> spare();
  void take(OpenNode node);

  /// Whether the last pop() was a jump to the best bound.
  [[nodiscard]] bool has_jumped() const { return since_jump_ == 0; }

  /// No open node has a lower bound, nor has the last one that was popped.
  [[nodiscard]] const Integer& least_bound() const { return least_bound_; }

 private:
  [[nodiscard]] bool is_promising(const OpenNode& node, const Cutoff& cutoff) const;
  void shelve(OpenNode node);

  struct Shelved {
    OpenNode open;
    std::int64_t order = 0;

    /// Later in the queue: a higher bound, or else older.
    bool operator<(const Shelved& other) const {
      return open.bound != other.open.bound ? open.bound > other.open.bound : order < other.order;
    }
  };

  std::vector<OpenNode> recent_;
  std::vector<Shelved> heap_;
  Integer least_bound_;
  std::int64_t shelved_ = 0;
  int since_jump_ = -1;
};

}  // namespace gnomon
