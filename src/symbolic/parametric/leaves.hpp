// The boxes in which every solution is optimal, kept few.
//
// Smaller slacks allow fewer moves, so a leaf stays one if its lower ends fall. It can therefore
// absorb any box that lies under its upper ends, at the price of more trials in an evaluation.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/parametric/slack_system.hpp"

namespace gnomon {

class Leaves {
 public:
  struct Leaf {
    SlackBox box;
    Triangle triangle;
  };

  Leaves(int tolerated_trials, std::size_t most, Budget& budget)
      : tolerated_trials_(tolerated_trials), most_(most), budget_(budget) {}

  /// Throws TooLarge if there would be too many.
  void add(Leaf leaf);

  /// Widens some leaf to hold the box, if that is cheap.
  bool absorb(const SlackBox& box);

  [[nodiscard]] const std::vector<Leaf>& all() const { return leaves_; }

 private:
  [[nodiscard]] bool widen(Leaf& leaf, const SlackBox& box) const;

  int tolerated_trials_;
  std::size_t most_;
  Budget& budget_;
  std::vector<Leaf> leaves_;
};

}  // namespace gnomon
