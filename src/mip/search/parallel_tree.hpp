// One branch-and-bound tree on several threads.
//
// Each open node belongs to one member. In a round, each member searches its own for the same
// amount of counted work. Then they meet to pool their solutions and to even out their nodes.
// Nothing is shared in between, so a run on a given number of threads repeats exactly.
#pragma once

#include "mip/search/branch_and_bound.hpp"

namespace gnomon {

class ParallelTree {
 public:
  /// Other work, which may take about so long. It may use the primary, its incumbent and its
  /// budget.
  using SideJob = std::function<void(Ticks allowance)>;

  ParallelTree(Reduction reduction, BranchAndBound::Settings settings, Incumbent& incumbent,
               Budget& budget, int threads);

  /// As for one tree. Helpers join once the tree has proven large enough to keep them busy. From
  /// then on, the primary begins each round with the side job.
  BranchAndBound::State run(Ticks allowance, const SideJob& side_job = {});
  [[nodiscard]] std::optional<Rational> bound() const;

  BranchAndBound& primary() { return primary_; }
  [[nodiscard]] const BranchAndBound& primary() const { return primary_; }
  [[nodiscard]] bool has_helpers() const { return !helpers_.empty(); }
  [[nodiscard]] std::int64_t nodes() const { return primary_.nodes(); }

  /// The work of all members, side jobs aside.
  [[nodiscard]] Ticks ticks() const { return ticks_; }

 private:
  struct Helper {
    Helper(BranchAndBound& primary, const Incumbent& shared, const Budget& parent);

    Budget budget;
    Incumbent incumbent;
    BranchAndBound tree;
  };

  BranchAndBound& member(std::size_t index) {
    return index == 0 ? primary_ : helpers_[index - 1]->tree;
  }
  BranchAndBound::State run_alone(Ticks allowance);
  BranchAndBound::State run_round(Ticks length, const SideJob& side_job);
  [[nodiscard]] Ticks round_length();
  void pool_solutions();

  Incumbent& incumbent_;
  Budget& budget_;
  int threads_;
  BranchAndBound primary_;
  std::vector<std::unique_ptr<Helper>> helpers_;
  std::optional<Rational> bound_;
  Ticks ticks_ = 0;
  Ticks node_ticks_ = 0;  ///< The part of those that came after the root.
};

}  // namespace gnomon
