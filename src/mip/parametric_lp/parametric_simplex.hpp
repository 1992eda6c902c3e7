// The exact dual simplex along a move of the sides, at a cost that follows what changes.
//
// A simplex holds only its differences from its ExactBasis. Its values, their speeds, its reduced
// costs and its rows and columns are all lazy sums of the lines of that basis, which all runs
// share. So it is cheap to start and to copy, and a pivot seldom needs a solve. Its basis is always
// dual feasible, and so cost() is a bound for every t at all times.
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
  [[nodiscard]] const Line& cost() const;
  [[nodiscard]] Rational slope() const { return speeds_.at(cost_index); }
  [[nodiscard]] Basis basis() const { return basis_of(statuses_); }

  [[nodiscard]] const std::shared_ptr<const SideMove>& move() const { return move_; }

  /// As it was before any tighten().
  [[nodiscard]] const Box& box() const { return *box_; }

  /// After State::infeasible: the program has no point wherever this is positive.
  [[nodiscard]] const Line& miss() const { return miss_; }

  // The rest requires State::optimal.

  /// The farthest t, up or down, at which the basis is still optimal. Nothing if it always is.
  [[nodiscard]] std::optional<Rational> reach(int heading) const;

  /// Raises t until the slope changes or the program ends, and solves just past there. Nothing if
  /// neither ever happens, and the simplex is then of no more use. Gives up, with State::pivoting
  /// and perhaps short of its t, once its own pivots have taken so long.
  std::optional<State> pass_breakpoint(Ticks most_work);

  /// An integer column that is fractional where the simplex stands.
  [[nodiscard]] std::optional<Fractional> split() const;

  /// The columns at t, and their change for each unit of t.
  [[nodiscard]] Point point() const;
  [[nodiscard]] Point direction() const;

  /// By row: the rate at which the cost changes with its sides.
  [[nodiscard]] Point duals() const;

 private:
  struct Pivot {
    int entering = 0;
    int leaving = 0;
    LazySum column;  ///< Of the leaving variable, after the pivot.
    LazySum row;     ///< Of the entering one.
  };

  struct Bound {
    int variable = 0;
    Side side = Side::lower;
  };

  [[nodiscard]] const Interval& bounds(int variable) const;
  [[nodiscard]] const Interval& narrowed_bounds(int variable) const;
  [[nodiscard]] const RowMove* move_at(int variable) const;
  [[nodiscard]] Rational speed_of(const Bound& bound) const;
  [[nodiscard]] bool can_enter(int variable) const;
  [[nodiscard]] bool is_held(int variable) const;
  [[nodiscard]] Rational value(int variable) const;

  /// How far a variable is inside a bound at t = 0, over the denominator of the values, and how
  /// fast that falls with t, over the denominator of the speeds. Both may share a positive factor.
  [[nodiscard]] LeastRatio::Exact room_within(const Bound& bound) const;
  [[nodiscard]] int sign_of_room(const Bound& bound) const;
  [[nodiscard]] Rational root_of(const Bound& bound) const;

  /// The room at t and its fall, from the last survey().
  [[nodiscard]] NearSum near_room(const Bound& bound, double t) const;
  [[nodiscard]] NearSum near_fall(const Bound& bound) const;

  const std::vector<int>& survey() const;
  [[nodiscard]] std::optional<Bound> find_violation(bool is_feasible) const;
  [[nodiscard]] std::optional<Bound> first_reached(int heading) const;
  [[nodiscard]] bool have_sides_crossed();
  [[nodiscard]] bool uses_bland() const;
  [[nodiscard]] std::optional<int> choose_entering(const LazySum& row, Side side) const;
  [[nodiscard]] LazySum line_of(int variable) const;

  /// Whether a bound is broken at t, or is the first to be reached beyond it.
  enum class Meeting { here, ahead };
  State mend(const std::optional<Bound>& bound, Meeting meeting);
  void push_to(const Bound& bound, LazySum& column, Meeting meeting);
  void charge(Ticks ticks) const;

  std::shared_ptr<const ExactBasis> start_;
  std::shared_ptr<const SideMove> move_;
  std::shared_ptr<const Box> box_;
  std::vector<std::pair<int, Interval>> tightened_;
  bool is_narrowed_ = false;  ///< Whether any bounds may differ from those of the start.
  std::shared_ptr<ExactTableau> tableau_;
  std::vector<std::shared_ptr<const Pivot>> pivots_;  ///< Since the basis of the tableau.
  std::vector<BasisStatus> statuses_;

  Rational t_;
  int heading_ = 0;
  LazySum values_;   ///< Where this basis puts the variables at t = 0.
  LazySum speeds_;   ///< Their change for each unit of t.
  LazySum reduced_;  ///< Right for the variables that can enter, and for the row sums.
  Line miss_;
  int idle_pivots_ = 0;  ///< The latest pivots that have left the cost as it was.
  bool has_repriced_ = false;
  mutable std::optional<Line> cost_;
  mutable Ticks work_ = 0;  ///< Without the solves for lines, which other runs share.
};

}  // namespace gnomon
