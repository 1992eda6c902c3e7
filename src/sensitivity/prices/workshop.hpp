// What one thread keeps from one search of the shared tree to the next: a warm simplex, branching
// records, and the exact duals of the leaves that tie.
#pragma once

#include "sensitivity/prices/shared_tree.hpp"

namespace gnomon {

class Workshop {
 public:
  Workshop(const SharedTree& shared, const Techniques& switches, Budget& paying);

  std::shared_ptr<const ExactBasis> exact_basis_of(int leaf);

  const SharedTree& tree;
  const Techniques& techniques;
  Budget& budget;
  HybridLp lp;
  MovedLp rough;
  Brancher brancher;

 private:
  std::vector<std::shared_ptr<const ExactBasis>> exact_bases_;
  std::size_t kept_variables_ = 0;
};

}  // namespace gnomon
