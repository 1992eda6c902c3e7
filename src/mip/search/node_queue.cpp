#include "mip/search/node_queue.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"

namespace gnomon {

bool NodeQueue::is_promising(const OpenNode& node, const Cutoff& cutoff) const {
  if (since_jump_ < 0 || since_jump_ >= effort::most_nodes_between_jumps) return false;
  if (!cutoff) return true;
  return (node.bound - least_bound_).to_double() <=
         effort::promising_share * (cutoff.grains() - least_bound_).to_double();
}

void NodeQueue::shelve(OpenNode node) {
  heap_.push_back({std::move(node), shelved_++});
  std::push_heap(heap_.begin(), heap_.end());
}

void NodeQueue::take(OpenNode node) {
  if (empty() || node.bound < least_bound_) least_bound_ = node.bound;
  shelve(std::move(node));
}

std::vector<OpenNode> NodeQueue::spare() {
  for (OpenNode& node : recent_) shelve(std::move(node));
  recent_.clear();
  std::vector<OpenNode> spared;
  std::vector<OpenNode> kept;
  for (int k = 0; k < 2 * effort::most_nodes_handed_over && !heap_.empty(); ++k) {
    std::pop_heap(heap_.begin(), heap_.end());
    (k % 2 == 0 ? kept : spared).push_back(std::move(heap_.back().open));
    heap_.pop_back();
  }
  std::for_each(kept.rbegin(), kept.rend(), [&](OpenNode& node) { shelve(std::move(node)); });
  std::ranges::reverse(spared);
  return spared;
}

OpenNode NodeQueue::pop(const Cutoff& cutoff) {
  assert(!empty());
  // Bounds rise towards the end, so the nodes that are no longer promising are the last ones.
  auto rest = recent_.end();
  while (rest != recent_.begin() && !is_promising(*std::prev(rest), cutoff)) --rest;
  std::for_each(rest, recent_.end(), [&](OpenNode& node) { shelve(std::move(node)); });
  recent_.erase(rest, recent_.end());

  if (!recent_.empty()) {
    OpenNode next = std::move(recent_.back());
    recent_.pop_back();
    ++since_jump_;
    return next;
  }
  std::pop_heap(heap_.begin(), heap_.end());
  OpenNode next = std::move(heap_.back().open);
  heap_.pop_back();
  least_bound_ = next.bound;
  since_jump_ = 0;
  return next;
}

}  // namespace gnomon
