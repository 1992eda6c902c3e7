// The branching decisions of a search, and the walk from one node to another.
//
// A node is its parent plus one bound. Nodes live in one pool and are counted references, so the
// tree holds the ancestors of open nodes and nothing else.
#pragma once

#include "mip/presolve/domain.hpp"

namespace gnomon {

class DecisionTree {
 public:
  using Node = int;
  static constexpr Node root = 0;

  explicit DecisionTree(Domain& domain) : domain_(domain), nodes_(1) {}

  /// The caller holds the new node until it calls release().
  Node add_child(Node parent, BoundChange decision);
  void release(Node node);

  [[nodiscard]] const BoundChange& decision(Node node) const { return nodes_[node].decision; }
  [[nodiscard]] int depth(Node node) const { return nodes_[node].depth; }

  /// A node with the same decisions as a node of another tree.
  Node copy(const DecisionTree& other, Node node);

  /// Sets the domain to the node's bounds, and keeps all that was deduced at the ancestors that it
  /// shares with the last node. Returns false if propagation shows that it holds no solution.
  [[nodiscard]] bool visit(Node node);

  /// How many steps the visited node added to the domain's trail. Requires one below the root.
  [[nodiscard]] std::size_t last_deductions() const { return domain_.mark() - path_.back().mark; }

 private:
  struct Record {
    Node parent = root;
    int depth = 0;
    int holders = 1;
    BoundChange decision;
  };
  struct Level {
    Node node = root;
    std::size_t mark = 0;  ///< The domain's trail before the node's decision.
  };

  void retreat_to(int depth);

  Domain& domain_;
  std::vector<Record> nodes_;
  std::vector<Node> unused_;
  std::vector<Level> path_;  ///< The visited node and its ancestors below the root. Holds them.
  std::vector<Node> descent_;
};

}  // namespace gnomon
