#include "symbolic/parametric/leaves.hpp"

#include <algorithm>

#include "symbolic/region/too_large.hpp"

namespace gnomon {

void Leaves::add(Leaf leaf) {
  std::erase_if(leaves_, [&](const Leaf& old) { return widen(leaf, old.box); });
  if (leaves_.size() >= most_) throw TooLarge();
  leaves_.push_back(std::move(leaf));
}

bool Leaves::absorb(const SlackBox& box) {
  budget_.spend(4 * std::ssize(leaves_));
  return std::any_of(leaves_.rbegin(), leaves_.rend(),
                     [&](Leaf& leaf) { return widen(leaf, box); });
}

bool Leaves::widen(Leaf& leaf, const SlackBox& box) const {
  for (std::size_t i = 0; i < box.size(); ++i) {
    const auto& upper = leaf.box[i].upper;
    if (upper && (!box[i].upper || *box[i].upper > *upper)) return false;
  }
  SlackBox wider = leaf.box;
  for (std::size_t i = 0; i < box.size(); ++i)
    wider[i].lower = std::min(*wider[i].lower, *box[i].lower);
  const Integer trials = leaf.triangle.trials(wider);
  if (trials > tolerated_trials_ && trials > leaf.triangle.trials(leaf.box)) return false;
  leaf.box = std::move(wider);
  return true;
}

}  // namespace gnomon
