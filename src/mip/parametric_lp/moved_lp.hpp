// A linear program in doubles whose sides can move and whose columns can be confined, so that one
// warm simplex serves every row of a table. But for proof(), all that it says is only a hint.
#pragma once

#include <cmath>

#include "mip/lp/dual_bound.hpp"
#include "mip/parametric_lp/exact_basis.hpp"
#include "mip/search/branching.hpp"

namespace gnomon {

/// By row, then by Side: to fifteen digits, how fast the side moves. Zero for a missing one.
using SideRates = std::vector<std::array<double, 2>>;

struct DualProof {
  bool is_ray = false;  ///< It proves that there is no point, and not a cost.
  std::vector<Nonzero<double>> multipliers = {};
  double base = 0;  ///< What it proves at t = 0.

  static DualProof of(FloatProver& prover, std::vector<Nonzero<double>> multipliers, bool is_ray);

  /// For all t >= 0.
  [[nodiscard]] SafeLine along(const SideRates& rates) const;
};

class MovedLp {
 public:
  /// The program must outlive it.
  MovedLp(const Program& program, const Basis& start, Kernel kernel, Budget& budget);

  /// A new move starts at t = 0.
  void set_move(std::shared_ptr<const SideMove> move);
  void set_t(double t);

  /// The rates of the sides, for DualProof::along().
  [[nodiscard]] const SideRates& rates() const { return rates_; }

  /// Replaces the last changes to the bounds of the integer columns.
  void confine(std::span<const BoundChange> changes);
  void confine(const Box& box);
  [[nodiscard]] const Box& box() const { return box_; }

  Hint solve(double cutoff = DualSimplex::no_cutoff);
  [[nodiscard]] double cost() const { return simplex_.cost(); }

  /// Going back to a basis that the simplex has not left costs nothing.
  std::shared_ptr<const Basis> basis();
  void resume(std::shared_ptr<const Basis> basis);

  /// What the simplex's duals or its ray prove, after a solve that ended with this hint. Requires
  /// a boxed program.
  DualProof proof(Hint hint);

  /// What the same multipliers prove in the present box.
  DualProof renewed(const DualProof& proof);

  /// The bounds on integer columns that hold wherever the cost is at most so much above the last
  /// proof's.
  [[nodiscard]] std::vector<BoundChange> reaches(double headroom) const;

  /// After Hint::infeasible: about the t beyond which its ray rules every point out.
  double estimated_root();

  /// The solution's integer columns, and what keeps it from being a solution.
  struct Rounding {
    std::vector<double> values;  ///< By column.

    /// The fractional columns, but for those that can be rounded at no cost with every row kept.
    std::vector<Fractional> fractional;
    bool has_moved = false;  ///< Whether there were any such.
  };
  [[nodiscard]] Rounding rounding() const;

  /// The box with the integer columns fixed at the nearest to these values.
  [[nodiscard]] Box fixed_box(const Rounding& rounding) const;

  /// Strong branching. A child that it calls closed only seems so.
  Brancher::Choice choose(Brancher& brancher, const std::vector<Fractional>& candidates,
                          double cutoff);

 private:
  [[nodiscard]] std::array<double, 2> ends_now(int variable) const;
  void choose_stand_ins();
  void send_bounds(int variable);
  bool round_freely(int column, double change, std::vector<double>& sums) const;

  const Program& program_;
  Budget& budget_;
  int n_;
  PackedMatrix<double> columns_;
  std::vector<std::array<double, 2>> ends_;  ///< By variable and Side, at t = 0. May be infinite.
  std::optional<FloatProver> prover_;        ///< For a boxed program.
  DualSimplex simplex_;
  std::shared_ptr<const Basis> present_basis_;
  std::vector<double> far_;  ///< By variable: what stands in for a missing bound.
  std::vector<int> integers_;
  Box box_;
  std::vector<int> confined_;
  std::shared_ptr<const SideMove> move_;
  SideRates rates_;
  double t_ = 0;
};

}  // namespace gnomon
