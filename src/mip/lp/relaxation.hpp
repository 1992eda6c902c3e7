// The linear relaxation of a boxed program, as a search sees it: fast, and never wrong.
//
// Each solve tries the cheap way first. Doubles find a basis, and the Prover turns its duals into
// an exact bound. Where that bound does not back what the doubles said, the exact simplex decides.
#pragma once

#include "mip/lp/dual_simplex.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/lp/proof.hpp"
#include "mip/lp/tolerances.hpp"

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

/// An integer column with a fractional value.
struct Fractional {
  int column = 0;
  Integer floor;  ///< At least the lower bound, and below the upper.
  double fraction = 0;
};

/// Overwrites `found`.
void find_fractional(const Program& program, const Point& point, std::vector<Fractional>& found);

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

  Verdict solve(const Cutoff& cutoff = {});
  Verdict solve_exactly(const Cutoff& cutoff = {});

  /// Solves in doubles alone, for heuristics. Leaves no bound and no proof.
  bool seems_open(const Cutoff& cutoff) {
    exact_.reset();
    return simplex_.solve(cutoff.hint()) == Hint::optimal && !cutoff.seems_to_exclude(cost());
  }

  // The rest refers to the last solve.

  /// A proven bound on the cost in grains, unless the verdict was infeasible.
  [[nodiscard]] const Integer& bound() const { return bound_; }

  /// Set if the exact simplex decided. Otherwise prover() holds the proof.
  [[nodiscard]] const std::optional<LpSolution>& exact() const { return exact_; }
  [[nodiscard]] const Prover& prover() const { return prover_; }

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
  struct Loosening {
    int column = 0;
    Side side = Side::lower;
    Integer bound;
  };
  bool stays_closed(std::vector<Loosening>& loosenings, Verdict verdict, const Cutoff& cutoff);

  /// What a few steps of the simplex say about a tighter bound. Changes nothing.
  struct Probe {
    double cost = 0;
    bool closed = false;  ///< Proven: infeasible or cut off.
  };
  void begin_probes() {
    probed_cost_ = simplex_.cost();
    simplex_.save();
  }
  Probe probe(int column, Side side, const Integer& bound, const Cutoff& cutoff, int steps);

  /// The rise from one cost in doubles to another, or 0 if it is no more than their errors.
  static double gain(double before, double after);

  DualSimplex& simplex() { return simplex_; }

 private:
  std::optional<Verdict> prove(Hint hint, const Cutoff& cutoff);
  [[nodiscard]] bool is_beyond_doubles() const;

  Program program_;
  Budget& budget_;
  DualSimplex simplex_;
  Prover prover_;
  Ticks proof_ticks_;
  std::vector<int> wide_columns_;
  std::vector<Nonzero<double>> multipliers_;
  Integer bound_;
  double probed_cost_ = 0;
  std::optional<LpSolution> exact_;
};

}  // namespace gnomon
