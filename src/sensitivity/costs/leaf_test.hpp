// Rules out a leaf of today's tree for a move of the costs, with no simplex at all.
//
// In the leaf's box, today's cost is at least  base + Σ rate_j · (x_j - its better bound).  Adding
// t·d to the costs changes only the terms of the few columns that move.
#pragma once

#include "mip/search/leaf_cover.hpp"
#include "sensitivity/costs/ratio_problem.hpp"

namespace gnomon {

struct CostLeaf {
  struct Term {
    double rate = 0;
    double lower = 0;
    double upper = 0;
  };

  Node node;
  double base = 0;
  std::vector<Term> terms = {};  ///< By column.
};

/// The leaves that may hold a solution, the cheapest last, each in the box that the rows deduce.
std::vector<CostLeaf> cost_leaves(const LeafCover& cover, const Techniques& techniques,
                                  Budget& budget);

/// Tests the leaves against one ratio problem as it stands.
class LeafTest {
 public:
  explicit LeafTest(const RatioProblem& problem);

  /// Whether it is proven that the leaf holds no better candidate.
  [[nodiscard]] bool rules_out(const CostLeaf& leaf) const;

  /// About the least t at which the leaf could overtake the current solution.
  [[nodiscard]] double soonest(const CostLeaf& leaf) const;

 private:
  std::vector<Nonzero<double>> direction_;
  double cost_;
  double slope_;
  std::optional<double> t_;
  std::optional<double>
      idle_from_;  ///< A leaf whose slope is at least this has no candidate at all.
};

}  // namespace gnomon
