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

#include "mip/search/branching.hpp"
#include "mip/search/decision_tree.hpp"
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
  struct Open {
    DecisionTree::Node node = DecisionTree::root;
    std::shared_ptr<const Basis> basis = nullptr;
    const KeptTree::Leaf* leaf = nullptr;  ///< Set for a node of the kept tree.

    // Hints.
    double overtakes_at = 0;  ///< The t at which the parent's relaxed solution would.
    double parent_cost = 0;
    double distance = 0;
    int aim = 0;  ///< The costs under which the parent was solved.
  };

  enum class Next { close, solve_again, branch };

  void aim();
  void open_leaves();
  void release(const Open& open);
  Open pop();
  void process(const Open& open);
  Next examine();
  Next decide_exactly();
  bool fix_by_reduced_costs();
  void branch(const Open& open);
  [[nodiscard]] double overtakes_at() const;
  Brancher& brancher() { return weight_ > 0 ? brancher_ : blind_brancher_; }

  const SharedRoot& root_;
  const KeptTree& kept_;
  const Techniques& techniques_;
  Budget& budget_;
  Domain domain_;
  DecisionTree tree_;
  std::vector<DecisionTree::Node> kept_nodes_;  ///< By node of the kept tree.
  Relaxation relaxation_;
  Brancher brancher_;        ///< Its records are in today's cost, and serve every perturbation.
  Brancher blind_brancher_;  ///< For a search in which today's costs play no part.

  // About the ratio problem in hand.
  RatioProblem* problem_ = nullptr;
  SolutionPool* pool_ = nullptr;
  std::vector<Open> open_;
  bool has_branched_ = false;  ///< The last node's children are the last two open ones.
  std::shared_ptr<const Basis> last_basis_;
  int aim_ = 0;
  double weight_ = 1;  ///< Of today's costs in the relaxation's.
  std::optional<LeafTest> leaf_test_;
  Cutoff cutoff_;
  double tie_from_ = 0;  ///< A relaxation that costs more may be a tie.

  // About the node in hand.
  std::vector<Fractional> fractional_;
  Fractional split_;
  double node_cost_ = 0;
  double node_overtakes_at_ = 0;
  std::vector<Prover::Reach> reaches_;
};

}  // namespace gnomon
