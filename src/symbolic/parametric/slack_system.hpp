// Integer rows with parameters, seen through their slacks s = A·x + offset(p) >= 0.
#pragma once

#include "base/lattice/matrix.hpp"
#include "symbolic/parametric/formula.hpp"

namespace gnomon {

/// For each row, the range of its slack. Those with an upper end are the finite slacks.
using SlackBox = std::vector<Interval>;

struct SlackSystem {
  /// Its unknowns are the parameters, and its conditions are all that is asked of them alone.
  Region context;

  Matrix rows;  ///< A, whose columns are independent.
  std::vector<Affine> offsets;
  SlackBox whole;  ///< [0, 0] for an equation and [0, ∞) for an inequality.
  Vector costs;

  /// The original unknowns as forms in the parameters followed by x.
  std::vector<Affine> unknowns;

  [[nodiscard]] std::size_t parameters() const { return context.integer.size(); }
  [[nodiscard]] std::size_t dimension() const { return costs.size(); }
};

/// The unknowns of the tidy region that are not parameters become x, less the directions in which
/// no row changes. Every unknown in a row with x must be an integer, and the cost must be constant
/// along those directions.
SlackSystem slack_system(Region region, const std::vector<std::size_t>& parameters,
                         const Affine& cost, Budget& budget);

/// The finite slacks, solved for x: with the narrowest first, as many as are independent.
struct Triangle {
  std::vector<std::size_t> pivots;  ///< Rows.
  Matrix transform;                 ///< x = Σ z_k · transform[k], where pivot k sees z_0 to z_k.
  std::vector<Integer> moduli;      ///< The coefficient of z_k in pivot k.

  /// How many values of the slacks an evaluation may have to try.
  [[nodiscard]] Integer trials(const SlackBox& box) const;
};

Triangle triangle_of(const SlackSystem& system, const SlackBox& box, Budget& budget);

/// The parameters for which some x has its slacks in the box, with that x as the solution. The
/// triangle must have full rank. Lower ends count only for its pivots.
FormulaPiece piece_of(const SlackSystem& system, const SlackBox& box, const Triangle& triangle);

}  // namespace gnomon
