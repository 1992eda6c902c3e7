// Finds an optimal basis of a whole linear program in doubles, so well that the exact simplex
// seldom has to pivot. Everything that it says is only a hint.
//
// Missing bounds are truly infinite here. The dual simplex runs on perturbed costs, shifted where
// they would lead to such a bound, and the primal simplex then takes the changes back.
#pragma once

#include "mip/lp/dual_simplex.hpp"

namespace gnomon {

struct Proposal {
  Basis basis;

  /// A basic variable that seems unable to reach its bounds, or a nonbasic one that seems to lower
  /// the cost for ever. Negative if there is none.
  int suspect = -1;
};

/// How one variable stands at a basis.
struct Standing {
  double to_lower = 0;  ///< The bound less the value. Infinite if the bound is missing.
  double to_upper = 0;
  double reduced = 0;
};

class BasisFinder {
 public:
  BasisFinder(const Program& program, const Basis& start, Budget& budget);

  Proposal solve();

  /// Iterative refinement: moves the origin to the vertex of a basis, magnifies its small errors
  /// until doubles can see them, and solves again. The standings, by variable, must be accurate.
  Proposal refine(const Basis& basis, std::vector<Standing> standings);

  struct Advance {
    Basis basis;
    double multiple = 0;  ///< At the last pivot, or at the ray that was met. It is finite.
  };

  /// The basis is optimal for the costs plus some multiple of the direction. Raises that multiple
  /// until the vertex has moved, and gives the basis that is optimal just beyond.
  Advance next_vertex(const Basis& basis, const SparseVector& direction);

 private:
  struct Crossing {
    int slot = -1;
    double at = 0;
  };
  [[nodiscard]] Crossing next_crossing(const std::vector<double>& direction) const;

  void set_bounds(bool for_rays);
  void make_free_columns_basic();
  [[nodiscard]] bool is_dual_feasible() const;
  [[nodiscard]] std::vector<Standing> scaled_standings() const;
  void magnify(const Basis& basis, const std::vector<Standing>& standings, double primal,
               double dual);
  bool finish(int steps);
  Hint run_dual(int steps);
  bool run_primal(int steps);
  [[nodiscard]] int improving_slot() const;
  bool primal_step(int slot);

  const Program& program_;
  DualSimplex simplex_;
  bool has_true_bounds_ = false;
  int suspect_ = -1;
  std::vector<double> weights_;  ///< By slot: the Devex estimate of its column's squared length.
};

}  // namespace gnomon
