// Branch and bound for one ratio problem after another, from the leaves of the kept tree and on one
// warm simplex.
//
// The costs are those at the corner so far, and the cut-off is the current solution's cost there. A
// better candidate changes both in mid-search, and no closed node needs a second look (see ratio
// problem.hpp).
//
// The corner's t may be a long fraction, so doubles and their proofs work at a short t just above
// it. A node that they cannot tell from a tie is decided exactly, at the corner itself.
#pragma once

#include "mip/search/node_lp.hpp"
#include "sensitivity/costs/kept_tree.hpp"
#include "sensitivity/costs/shared_root.hpp"
#include "sensitivity/costs/solution_pool.hpp"

namespace gnomon {

class CornerSearch {
 public:
  CornerSearch(const SharedRoot& root, const KeptTree& kept, const Techniques& techniques,
               Budget& budget);

  /// Says whether it has proven, within about this much work, that the root's box holds no better
  /// candidate. Each better one that it finds goes to the ratio problem and to the pool.
  bool settle(RatioProblem& problem, SolutionPool& pool, Ticks allowance);

 private:
  using Next = NodeLp::Next;

  struct Open {
    Node node;
    const KeptTree::Leaf* leaf = nullptr;  ///< Set for a leaf of today's tree.
    double overtakes_at = 0;  ///< About the t at which the parent's relaxed solution would.
  };

  void aim();
  void open_leaves();
  Open pop();
  void process(const Open& open);
  Next decide_exactly(const Open& open);
  void branch(const Open& open, const Fractional& split);
  [[nodiscard]] double overtakes_at();

  const SharedRoot& root_;
  const KeptTree& kept_;
  Budget& budget_;
  NodeLp lp_;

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
