// The linear relaxation of a program, as a search sees it: fast, and never wrong.
//
// Each solve tries the cheap way first. Doubles find a basis, and the Prover turns its duals into
// an exact bound. Where that bound does not back what the doubles said, the exact simplex decides.
//
// Its sides can move with a number t. The doubles then solve at one t, and their duals prove a line
// under the cost for all t. A program that is not boxed gives hints and no proofs.
#pragma once

#include "mip/lp/bound_change.hpp"
#include "mip/lp/dual_bound.hpp"
#include "mip/lp/dual_simplex.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/lp/proof.hpp"
#include "mip/lp/tolerances.hpp"
#include "model/side_move.hpp"

namespace gnomon {

/// The costs that are no longer of interest: those that do not beat a known one.
class Cutoff {
 public:
  /// Excludes nothing.
  Cutoff() = default;
  Cutoff(const Rational& cost_to_beat, bool integral_cost);

  explicit operator bool() const { return active_; }
  [[nodiscard]] bool excludes(const Rational& cost) const {
    return active_ && (integral_ ? cost > limit_ : cost >= limit_);
  }
  [[nodiscard]] bool excludes_grains(const Integer& bound) const {
    return active_ && bound > grains_;
  }

  /// Whether a cost in doubles is too near to the limit, or past it, to search on from.
  [[nodiscard]] bool seems_to_exclude(double cost) const { return cost > doubtful_; }

  /// No cost of interest is above this. Requires an active cut-off.
  [[nodiscard]] const Integer& grains() const { return grains_; }

  /// A cost in doubles above which a proof should succeed.
  [[nodiscard]] double hint() const { return hint_; }

 private:
  bool active_ = false;
  bool integral_ = false;
  Rational limit_;
  Integer grains_;
  double hint_ = DualSimplex::no_cutoff;
  double doubtful_ = DualSimplex::no_cutoff;
};

/// Overwrites `found`.
void find_fractional(const Program& program, const Point& point, std::vector<Fractional>& found);

/// Costs in doubles that are this close may be equal, and only exact numbers can tell.
inline double tie_margin(double cost) {
  return 5e-5 + 1e-8 * std::abs(cost);
}

/// The first two are proven.
enum class Verdict { infeasible, cut_off, open };

class Relaxation {
 public:
  Relaxation(Program program, const Basis& start, Budget& budget, Kernel kernel);
  Relaxation(const Program& program, Budget& budget, Kernel kernel)
      : Relaxation(program, slack_basis(program), budget, kernel) {}

  /// With the bounds and costs last set.
  [[nodiscard]] const Program& program() const { return program_; }

  /// Must lie within the first bounds.
  void set_bounds(int column, const Integer& lower, const Integer& upper);
  void set_costs(const SparseVector& costs);

  /// Going back to a basis that the simplex has not left costs nothing.
  std::shared_ptr<const Basis> basis();
  void warm_start(std::shared_ptr<const Basis> basis);

  /// These require t = 0.
  Verdict solve(const Cutoff& cutoff = {});
  Verdict solve_exactly(const Cutoff& cutoff = {});

  /// These solve in doubles alone, and leave no bound and no proof.
  Hint solve_in_doubles(double cutoff = DualSimplex::no_cutoff);
  bool seems_open(const Cutoff& cutoff) {
    return solve_in_doubles(cutoff.hint()) == Hint::optimal && !cutoff.seems_to_exclude(cost());
  }

  /// A new move starts at t = 0. Only the doubles see it: program() keeps today's sides.
  void set_move(std::shared_ptr<const SideMove> move);
  void set_t(double t);
  [[nodiscard]] double t() const { return t_; }

  /// What the simplex's duals or its ray prove, after a solve that ended with this hint.
  DualBound dual_bound(Hint hint);

  /// What any multipliers prove within the present bounds. It is then the proof that prover()
  /// holds.
  DualBound dual_bound(std::vector<Nonzero<double>> multipliers, bool is_ray);
  [[nodiscard]] SafeLine along_move(const DualBound& bound) const { return bound.along(rates_); }

  /// After Hint::infeasible: about the t beyond which its ray rules every point out.
  double estimated_end();

  // The rest refers to the last solve.

  /// A proven bound on the cost in grains, unless the verdict was infeasible.
  [[nodiscard]] const Integer& bound() const { return bound_; }

  /// Set if the exact simplex decided. Otherwise prover() holds the proof.
  [[nodiscard]] const std::optional<LpSolution>& exact() const { return exact_; }
  [[nodiscard]] const Prover& prover() const { return prover_.value(); }

  // After Verdict::open: the solution, which is only a hint unless exact() is set.

  [[nodiscard]] double cost() const { return exact_ ? exact_->cost.to_double() : simplex_.cost(); }
  [[nodiscard]] double value(int column) const {
    return exact_ ? exact_->point[column].to_double() : simplex_.value(column);
  }

  [[nodiscard]] std::vector<double> values() const;
  void find_fractional(std::vector<Fractional>& found) const;

  /// The solution with each integer column rounded to the nearest, and the others zero.
  [[nodiscard]] Point rounded() const;

  /// The best solution with the integer columns as in this point, if there is one.
  std::optional<Point> completed(Point point);

  /// Whether the prover's proof of a closing verdict holds with these looser bounds too. They must
  /// lie within the first bounds. Leaves the bounds as they were, and no proof.
  bool stays_closed(std::vector<BoundChange>& loosenings, Verdict verdict, const Cutoff& cutoff);

  /// Strong branching: what a few steps of the simplex say about a tighter bound. Changes nothing.
  struct Probe {
    double cost = 0;
    bool closed = false;  ///< Infeasible or cut off.
  };
  void begin_probes() {
    probed_cost_ = simplex_.cost();
    simplex_.save();
  }
  Probe probe(const BoundChange& child, const Cutoff& cutoff, int steps);

  /// The same at any t. A child that it calls closed only seems so.
  Probe probe_in_doubles(const BoundChange& child, double cutoff, int steps);

  /// The rise from one cost in doubles to another, or 0 if it is no more than their errors.
  static double gain(double before, double after);

  DualSimplex& simplex() { return simplex_; }
  [[nodiscard]] const DualSimplex& simplex() const { return simplex_; }

 private:
  std::optional<Verdict> prove(Hint hint, const Cutoff& cutoff);
  Hint probe_child(const BoundChange& child, double cutoff, int steps);
  [[nodiscard]] bool is_beyond_doubles() const;

  Program program_;
  Budget& budget_;
  DualSimplex simplex_;
  std::shared_ptr<const Basis> present_basis_;
  std::optional<Prover> prover_;  ///< For a boxed program.
  Ticks proof_ticks_;
  std::vector<int> wide_columns_;
  std::vector<Nonzero<double>> multipliers_;
  Integer bound_;
  double probed_cost_ = 0;
  std::optional<LpSolution> exact_;

  std::shared_ptr<const SideMove> move_;
  std::vector<RowRates> rates_;
  std::vector<std::array<double, 2>> resting_sides_;  ///< Of those rows, in the simplex at t = 0.
  double t_ = 0;
};

}  // namespace gnomon
