// One branch-and-bound tree on several threads.
//
// Each member searches its own open nodes for the same amount of counted work. Then they meet to
// pool their solutions and to even out their nodes. Nothing is shared in between, so a run on a
// given number of threads repeats exactly.
#pragma once

#include "search/branch_and_bound.hpp"

namespace gnomon {

class TreeTeam {
 public:
  TreeTeam(Reduction reduction, BranchAndBound::Settings settings, Incumbent& incumbent,
           Budget& budget);

  /// As for one tree. Helpers join once the tree has proven large enough to keep them busy.
  BranchAndBound::State run(Ticks allowance);
  [[nodiscard]] std::optional<Rational> bound() const;

  BranchAndBound& leader() { return leader_; }
  [[nodiscard]] std::int64_t nodes() const { return leader_.nodes(); }

 private:
  struct Helper {
    Helper(BranchAndBound& leader, const Incumbent& shared, const Budget& parent);

    Budget budget;
    Incumbent incumbent;
    BranchAndBound tree;
  };

  BranchAndBound& member(std::size_t index) {
    return index == 0 ? leader_ : helpers_[index - 1]->tree;
  }
  bool run_round();
  void pool_solutions();

  Incumbent& incumbent_;
  Budget& budget_;
  BranchAndBound leader_;
  std::vector<std::unique_ptr<Helper>> helpers_;
  std::optional<Rational> bound_;
  Ticks solo_ticks_ = 0;
};

}  // namespace gnomon
