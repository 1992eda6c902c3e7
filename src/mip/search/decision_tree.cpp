#include "mip/search/decision_tree.hpp"

#include <cassert>

namespace gnomon {

DecisionTree::Node DecisionTree::add_child(Node parent, BoundChange decision) {
  if (unused_.empty()) {
    unused_.push_back(count(nodes_));
    nodes_.emplace_back();
  }
  const Node child = unused_.back();
  unused_.pop_back();
  nodes_[child] = {parent, depth(parent) + 1, 1, std::move(decision)};
  if (parent != root) ++nodes_[parent].holders;
  return child;
}

void DecisionTree::release(Node node) {
  assert(node == root || nodes_[node].holders > 0);
  for (; node != root && --nodes_[node].holders == 0; node = nodes_[node].parent) {
    unused_.push_back(node);
  }
}

DecisionTree::Node DecisionTree::copy(const DecisionTree& other, Node node) {
  descent_.clear();
  for (; node != root; node = other.nodes_[node].parent) descent_.push_back(node);
  Node copied = root;
  for (; !descent_.empty(); descent_.pop_back()) {
    release(std::exchange(copied, add_child(copied, other.decision(descent_.back()))));
  }
  return copied;
}

void DecisionTree::retreat_to(int depth) {
  if (depth < count(path_)) domain_.undo(path_[depth].mark);
  for (; count(path_) > depth; path_.pop_back()) release(path_.back().node);
}

bool DecisionTree::visit(Node node) {
  const auto is_on_path = [&](Node candidate) {
    return depth(candidate) <= count(path_) && path_[depth(candidate) - 1].node == candidate;
  };
  descent_.clear();
  for (; node != root && !is_on_path(node); node = nodes_[node].parent) descent_.push_back(node);
  retreat_to(depth(node));
  for (; !descent_.empty(); descent_.pop_back()) {
    const Node next = descent_.back();
    ++nodes_[next].holders;
    path_.push_back({next, domain_.mark()});
    if (!domain_.tighten(decision(next)) || !domain_.propagate()) {
      retreat_to(count(path_) - 1);
      return false;
    }
  }
  return true;
}

}  // namespace gnomon
