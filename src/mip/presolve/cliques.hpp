// The sets of literals of which a single row lets at most one hold.
//
// In 5a + 4b + 3c + d <= 6, any two of a, b and c are too heavy, so they are a clique. The test is
// in integers, and holds wherever the columns stay in their box.
#pragma once

#include "mip/lp/packed_matrix.hpp"
#include "mip/presolve/literal.hpp"

namespace gnomon {

class Cliques {
 public:
  /// Requires a boxed program.
  explicit Cliques(const Program& program);

  /// Keeps the candidates that share a clique with this literal, which is not one of them. Returns
  /// the work.
  std::int64_t keep_conflicting(Literal literal, std::vector<Literal>& candidates) const;

 private:
  PackedMatrix<bool> of_literal_;
  mutable std::vector<char> is_marked_;  ///< By clique. All zero between calls.
};

}  // namespace gnomon
