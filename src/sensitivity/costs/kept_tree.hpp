// Today's branch-and-bound tree, kept for every direction in which the costs can move.
//
// Its leaves split the solutions of the shared root by branching alone, with no deduction from the
// cost. Each keeps a proof that today's cost is at least
//
//   base + Σ rate_j · (x_j - its better bound)
//
// in the leaf's box. Adding t·d to the costs changes only the terms of the few columns that move,
// so most leaves are ruled out for a perturbation with no simplex at all.
//
// Doubles decide where the branching stops. That needs no proof: a leaf that its bound does not
// rule out is searched.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/search/node_lp.hpp"
#include "sensitivity/costs/ratio_problem.hpp"

namespace gnomon {

class KeptTree {
 public:
  struct Leaf {
    struct Term {
      double rate = 0;
      double lower = 0;
      double upper = 0;
    };

    Path path;
    std::shared_ptr<const Basis> basis;
    double base = 0;
    std::vector<Term> terms;  ///< By column.
  };

  /// The program is boxed. Growing ends once the leaves seem to cost no less than the optimum,
  /// and takes about `allowance` at most.
  KeptTree(const Program& program, const Basis& start, const Rational& optimum, Ticks allowance,
           const Techniques& techniques, Budget& budget);

  [[nodiscard]] const std::vector<Leaf>& leaves() const { return leaves_; }
  [[nodiscard]] const Brancher& brancher() const { return brancher_; }

 private:
  std::vector<Leaf> leaves_;
  Brancher brancher_;
};

/// Tests the leaves against one ratio problem as it stands.
class LeafTest {
 public:
  explicit LeafTest(const RatioProblem& problem);

  /// Whether it is proven that the leaf holds no better candidate.
  [[nodiscard]] bool rules_out(const KeptTree::Leaf& leaf) const;

  /// About the least t at which the leaf could overtake the current solution.
  [[nodiscard]] double soonest(const KeptTree::Leaf& leaf) const;

 private:
  std::vector<Nonzero<double>> direction_;
  double cost_;
  double slope_;
  std::optional<double> t_;
  std::optional<double>
      idle_from_;  ///< A leaf whose slope is at least this has no candidate at all.
};

}  // namespace gnomon
