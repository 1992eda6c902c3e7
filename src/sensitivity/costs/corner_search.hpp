// The corners of a program with integer columns: branch and bound for one ratio problem after
// another, from the leaves of today's tree and on one node LP. Plain solves settle what it leaves.
//
// The costs are those at the corner so far, and the cut-off is the current solution's cost there. A
// better candidate changes both in mid-search, and no closed node needs a second look (see ratio
// problem.hpp).
//
// The corner's t may be a long fraction, so doubles and their proofs work at a short t just above
// it. A node that they cannot tell from a tie is decided exactly, at the corner itself.
#pragma once

#include "sensitivity/costs/cost_cover.hpp"
#include "sensitivity/costs/solution_pool.hpp"

namespace gnomon {

/// Belongs to the thread of its budget.
class CornerSearch {
 public:
  CornerSearch(const CostCover& cover, const Techniques& techniques, Budget& budget);

  /// The plan is optimal at t = 0. Each better candidate on the way goes to the pool.
  void trace(const CostPerturbation& delta, Plan current, SolutionPool& pool,
             const OnCorner& on_corner);

 private:
  using Next = NodeLp::Next;

  struct Open {
    Node node;
    const CostLeaf* leaf = nullptr;  ///< Set for a leaf of today's tree.
    double overtakes_at = 0;         ///< About the t at which the parent's relaxed solution would.
  };

  std::optional<Corner> next_corner(RatioProblem& problem);
  bool settle(RatioProblem& problem);
  void aim();
  void open_leaves();
  Open pop();
  void process(const Open& open);
  Next decide_exactly(const Open& open);
  void branch(const Open& open, const Fractional& split);
  [[nodiscard]] double overtakes_at();

  const CostCover& shared_;
  const Techniques& techniques_;
  Budget& budget_;
  std::optional<NodeLp> lp_;
  int credit_;  ///< The search is given up once it has failed more often than not.

  // About the problem in hand.
  RatioProblem* problem_ = nullptr;
  SolutionPool* pool_ = nullptr;
  std::vector<Open> open_;
  bool has_branched_ = false;  ///< The last node's children are the last two open ones.
  std::optional<LeafTest> leaf_test_;
  Cutoff cutoff_;
  double tie_from_ = 0;  ///< A relaxation that costs more may be a tie.
};

}  // namespace gnomon
