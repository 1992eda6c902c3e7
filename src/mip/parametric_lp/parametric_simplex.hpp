// The exact dual simplex along a move of the sides, at a cost that follows what changes.
//
// A simplex holds only its differences from its ExactBasis: how far each variable has moved, how
// fast it moves with t, and the pivots taken. So it is cheap to start and to copy, whatever the
// size of the program. Its basis is always dual feasible, and so cost() is a bound for every t at
// all times.
//
// It stands at some t with a heading. A heading of 1 means just above t, by less than any number:
// the optimum there has the one-sided derivative as its slope.
#pragma once

#include "mip/parametric_lp/exact_basis.hpp"
#include "mip/parametric_lp/float_filter.hpp"
#include "mip/presolve/domain.hpp"

namespace gnomon {

class ParametricSimplex {
 public:
  enum class State { pivoting, optimal, infeasible };

  /// Starts at t = 0 with no heading.
  ParametricSimplex(std::shared_ptr<const ExactBasis> start, std::shared_ptr<const SideMove> move);

  void go_to(const Rational& t, int heading);

  /// Requires that it leaves the column some value.
  void tighten(const BoundChange& change);

  /// Holds the integer columns where they are. Requires an optimum with no split.
  void fix_integers();

  /// Takes one pivot, or says why there is none.
  State step();

  /// Pivots to the end, or so many times.
  State solve(int most_pivots = std::numeric_limits<int>::max());

  [[nodiscard]] const Rational& t() const { return t_; }
  [[nodiscard]] const Line& cost() const { return cost_; }
  [[nodiscard]] Basis basis() const { return basis_of(statuses_); }

  [[nodiscard]] const std::shared_ptr<const SideMove>& move() const { return move_; }

  /// As it was before any tighten().
  [[nodiscard]] const Box& box() const { return *box_; }

  /// After State::infeasible: the program has no point wherever this is positive.
  [[nodiscard]] const Line& miss() const { return miss_; }

  // The rest requires State::optimal.

  /// The farthest t, up or down, at which the basis is still optimal. Nothing if it always is.
  [[nodiscard]] std::optional<Rational> reach(int heading) const;

  /// An integer column that is fractional where the simplex stands.
  [[nodiscard]] std::optional<Fractional> split() const;

  /// The columns at t, and their change for each unit of t.
  [[nodiscard]] Point point() const;
  [[nodiscard]] Point direction() const;

 private:
  /// The column along which a variable entered, by variable, and the one that it displaced.
  struct Pivot {
    int entering = 0;
    int leaving = 0;
    SharedVector column;
  };

  /// A bound that some variable breaks.
  struct Violation {
    int variable = 0;
    Side side = Side::lower;
  };

  [[nodiscard]] const Interval& bounds(int variable) const;
  [[nodiscard]] const RowMove* move_at(int variable) const;
  [[nodiscard]] bool can_enter(int variable) const;
  [[nodiscard]] bool is_held(int variable) const;
  [[nodiscard]] Rational value(int variable) const;
  [[nodiscard]] Rational reduced(int variable) const;
  [[nodiscard]] Estimate estimated_reduced(int variable) const;

  /// How far a variable is above one of its bounds, and how fast that grows with t.
  [[nodiscard]] Rational gap(const Violation& at) const;
  [[nodiscard]] Rational drift(const Violation& at) const;

  /// The same from the last survey().
  [[nodiscard]] Estimate estimated_gap(const Violation& at) const;
  [[nodiscard]] Estimate estimated_drift(const Violation& at) const;

  const std::vector<int>& survey() const;
  [[nodiscard]] std::optional<Violation> find_violation() const;
  [[nodiscard]] bool have_sides_crossed();
  [[nodiscard]] std::optional<int> choose_entering(const FilteredVector& row, Side side) const;
  [[nodiscard]] SharedVector column_of(int nonbasic) const;
  [[nodiscard]] SharedVector row_of(int basic) const;
  void push_to_bound(const Violation& violation, const Rational& price, SharedVector column);
  void follow_sides();
  void refactor();

  std::shared_ptr<const ExactBasis> start_;
  std::shared_ptr<const SideMove> move_;
  std::shared_ptr<const Box> box_;
  std::vector<std::pair<int, Interval>> tightened_;
  std::shared_ptr<ExactFactor> factor_;
  std::vector<Pivot> pivots_;  ///< Since the factorisation.
  std::vector<BasisStatus> statuses_;

  Rational t_;
  int heading_ = 0;
  LazySum moved_;     ///< The values at t, less the start's.
  LazySum repriced_;  ///< The reduced costs less the start's, for variables that can enter.
  Line cost_;
  Line miss_;
  int idle_pivots_ = 0;
};

}  // namespace gnomon
