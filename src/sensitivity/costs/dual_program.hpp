// The dual of a linear program. Its right-hand sides are the program's costs, so a simplex that
// prices rows ranges costs too. Its least cost is minus the program's.
//
// It has a row for each column, and a multiplier for each bound of a column or a row. Where a
// column has a bound of zero, the slack of its row is that multiplier.
#pragma once

#include <array>
#include <memory>

#include "mip/lp/basis.hpp"
#include "model/side_move.hpp"

namespace gnomon {

class DualProgram {
 public:
  explicit DualProgram(const Program& primal);

  /// The complementary basis: a multiplier is basic where a variable rests at its bound.
  [[nodiscard]] Basis dual_basis(const Basis& primal) const;

  /// The other way round. Nothing if no basis of the program is complementary to this one.
  [[nodiscard]] std::optional<Basis> primal_basis(const Basis& dual) const;

  /// How the sides move as the costs go in this direction.
  static std::shared_ptr<const SideMove> move_along(const SparseVector& direction);

  Program program;

 private:
  /// By variable and Side: its multiplier, or its only one. Negative if it has none.
  std::vector<std::array<int, 2>> multipliers_;
};

}  // namespace gnomon
