// The linear relaxation at a node of a proving search. What it finds, it writes as a step.
//
// For any multipliers y of the rows and any weight w, w·cost = y·(Ax) - (yA - w·c)·x. The rows'
// sides bound the first term and the columns' bounds the second, so the duals of doubles give a
// valid step however they are rounded. They are rounded as coarsely as the step allows, which keeps
// the file short. Only at a tie, or where a bound is missing, are the duals found exactly.
#pragma once

#include <memory>

#include "base/number/sums.hpp"
#include "mip/presolve/domain.hpp"
#include "proof/certificate/proven_bounds.hpp"

namespace gnomon::proving {

/// The same with a far end in the place of each missing bound, for code that needs a box.
Program with_far_bounds(Program program);

/// Whether it is boxed, with small bounds on its integer columns. Large ones are a sign of skewed
/// coordinates, in which the range of a form is lost in the errors of doubles.
bool suits_doubles(const Program& program);

class ProvenLp {
 public:
  /// Over the present bounds, which may only tighten from there.
  ProvenLp(System system, ProvenBounds& bounds, Budget& budget);

  [[nodiscard]] const System& system() const { return system_; }

  /// Gives a contradiction or the goal, unless some point of the relaxation seems to beat the goal.
  std::optional<Fact> solve();
  std::optional<Fact> solve_exactly();

  /// Exactly, and from no basis.
  std::optional<Fact> solve_afresh() {
    return conclude_exactly(solve_lp(system_.program, budget_));
  }

  void start_from(const Basis& basis);

  /// The least value of a form, or a contradiction, whose form is empty. Nothing if it is endless.
  /// It changes the costs, so no solve may follow.
  std::optional<Lemma> minimise(const SparseVector& form);

  // After a solve that gave nothing.

  [[nodiscard]] bool is_exact() const { return exact_.has_value(); }
  [[nodiscard]] double cost() const { return relaxation_->cost(); }
  void find_fractional(std::vector<Fractional>& found) const;

  /// What a few steps of the simplex say of a tighter bound, as a hint. Requires a saved simplex.
  Relaxation::Probe probe(const BoundChange& change, int steps);

  /// The cut-off plus the duals: Σ -reduced cost · x >= least. Requires a cut-off.
  Sum reduced_costs();

  /// Drops the rows from this one on that have slack, adds others, and keeps the basis.
  void renew(int first_optional, std::vector<Lemma> added);

  /// These multiples of the rows, less this multiple of a form. A positive multiplier is for the
  /// lower side of its row, and one for a missing side counts as zero.
  Sum sum(const SparseVector& multipliers, const SparseVector& form, const Integer& weight);

  /// For hints alone.
  Relaxation& relaxation() { return *relaxation_; }
  [[nodiscard]] const Cutoff& cutoff() const { return cutoff_; }

 private:
  void rebuild(const Basis& basis);
  void update_bounds();
  [[nodiscard]] bool seems_open(Hint hint) const;
  std::optional<Fact> conclude(Hint hint);
  std::optional<Fact> conclude_exactly(const LpSolution& solution);
  std::optional<Fact> refute_by_ray();
  std::optional<Fact> conclude_by_duals();
  [[nodiscard]] Fact reach_goal(Premises premises, const Integer& weight) const;
  [[nodiscard]] int bits_to_lose_at_most(double loss) const;
  [[nodiscard]] SparseVector whole_multipliers(int bits) const;
  Premises premises_of(const LpSolution& solution);

  System system_;
  ProvenBounds& bounds_;
  Budget& budget_;
  SparseVector costs_;
  Cutoff cutoff_;
  std::unique_ptr<Relaxation> relaxation_;
  std::optional<LpSolution> exact_;
  std::vector<double> row_ranges_;  ///< How far each row's sum can move within the bounds.
  std::vector<Nonzero<double>> multipliers_;
  std::vector<ProductSum> column_sums_;
};

}  // namespace gnomon::proving
