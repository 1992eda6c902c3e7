// The branching decisions that lead to a node of a search.
//
// A path never changes, and shares its start with all that branch off it. So nodes can be kept,
// copied and handed to other threads at the cost of a pointer.
#pragma once

#include <memory>

#include "mip/lp/bound_change.hpp"

namespace gnomon {

struct Decision;

/// The last decision first. Null for the root.
using Path = std::shared_ptr<const Decision>;

struct Decision {
  Decision(Path from, BoundChange bound)
      : parent(std::move(from)), change(std::move(bound)), depth(parent ? parent->depth + 1 : 1) {}

  /// In a loop, as a recursion along a deep path would overflow the stack.
  ~Decision() {
    while (parent && parent.use_count() == 1) parent = parent->parent;
  }

  Path parent;
  BoundChange change;
  std::size_t depth;
};

inline Path extended(Path path, BoundChange change) {
  return std::make_shared<const Decision>(std::move(path), std::move(change));
}

}  // namespace gnomon
