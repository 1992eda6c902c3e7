// The bounds at a node of a proving search, each with its reason.
//
// Most deduced bounds are never needed. So a bound only remembers the inequality that gave it, and
// its step is written when another step first cites it. Deductions are made in doubles, with a
// margin for all their errors, so that the exact step cannot fail.
//
// A long inequality may fix many columns at once, and a step for each would repeat all its terms.
// So they are fixed in bundles: one step shows that the distances of a few columns from their
// bounds add up to zero, and a short step for each follows from that.
//
// Where a step has room to spare, it cites older and looser bounds. It then rests on fewer cases,
// and drags fewer deductions into the proof.
#pragma once

#include <deque>

#include "base/control/budget.hpp"
#include "mip/lp/packed_matrix.hpp"
#include "proof/certificate/system.hpp"

namespace gnomon::proving {

/// An inequality that follows from its premises, and has not been written.
struct Sum {
  Inequality inequality;
  Premises premises;
};

class ProvenBounds {
 public:
  /// The system's bounds must not cross. Its frame and columns must outlive this.
  ProvenBounds(const System& system, Budget& budget);

  /// Null if there is none.
  [[nodiscard]] const Integer* end(int column, Side side) const {
    const int position = latest_[column][side];
    return position == none ? nullptr : &trail_[position].end;
  }
  [[nodiscard]] Interval interval(int column) const { return interval_at(latest_[column]); }
  [[nodiscard]] Interval root_interval(int column) const { return interval_at(at_root_[column]); }

  /// Each requires that there is such a bound.
  Fact fact(int column, Side side) { return fact_at(latest_[column][side]); }
  Fact root_fact(int column, Side side) { return fact_at(at_root_[column][side]); }

  /// Only at the root. From now on propagate() deduces from it.
  void watch(Lemma lemma);

  /// Deduces from it once, at the next propagate().
  void consider(Sum sum);

  /// Requires a bound that is tighter, and does not cross the other.
  void tighten(int column, Side side, const Integer& bound, const Fact& fact);

  /// Gives the contradiction, if it meets one.
  std::optional<Fact> propagate();

  /// Until this call continuous columns are tightened too. The bounds are then those of the root.
  void leave_root() { is_at_root_ = false; }

  struct Mark {
    std::size_t bounds = 0;
    std::size_t reasons = 0;
  };
  [[nodiscard]] Mark mark() const { return {trail_.size(), reasons_.size()}; }
  void undo(Mark mark);

  /// The columns whose bounds have moved since the last call.
  std::vector<int> take_changed();

  /// The largest value of a form, unless a bound is missing.
  [[nodiscard]] std::optional<Integer> most(const SparseVector& form) const;

  /// Adds the premises that sum to -form >= -most(form) - spare, or to something tighter.
  void cancel(const SparseVector& form, const Integer& spare, Premises& premises);

 private:
  static constexpr int none = -1;

  struct Reason {
    Sum sum;
    std::optional<Fact> fact;
    std::vector<Nonzero<double>> rough = {};
    bool is_queued = false;
  };

  /// An entry with no column stands for the bundle whose members follow it.
  struct Bound {
    int column = none;
    Side side = Side::lower;
    Integer end;
    int previous = none;
    int reason = none;
    int bundle = none;  ///< The position of the entry that stands for its bundle.
    std::optional<Fact> fact = std::nullopt;
  };

  /// A multiple of the bound at this position of the trail.
  struct Use {
    int position = 0;
    Integer multiplier;
  };

  /// The bound at which a term with this coefficient is largest.
  static Side highest_side(const Integer& value) { return value > 0 ? Side::upper : Side::lower; }

  [[nodiscard]] Interval interval_at(BySide<int> positions) const;
  void add_reason(Reason reason);
  void push(Bound bound);
  void set_latest(int column, Side side, int position);
  bool deduce(int reason);
  void fix_in_bundles(int reason);
  void propose(int column, Side side, double reach, int reason);

  /// A multiple of an entry of the trail is the sum of its reason, if it has one, and some uses.
  struct Plan {
    int position = 0;
    Inequality inequality;
    Integer divisor = 1;
    std::vector<Use> uses = {};
    std::size_t proven = 0;  ///< How many of the uses have their facts.
  };

  [[nodiscard]] std::span<const Bound> members(int bundle) const;
  [[nodiscard]] Plan plan(int position) const;
  [[nodiscard]] Plan plan_from_bundle(int position) const;
  void loosen(std::vector<Use>& uses, Integer spare) const;
  const Fact& fact_of(Reason& reason);
  const Fact& fact_at(int position);

  const Frame& frame_;
  const std::vector<Column>& columns_;
  Budget& budget_;
  bool is_at_root_ = true;

  std::vector<Bound> trail_;
  std::vector<BySide<int>> latest_;  // By column, as are the next five.
  std::vector<BySide<int>> at_root_;
  std::vector<BySide<int>> oldest_;
  std::vector<BySide<double>> rough_;
  std::vector<BySide<std::vector<int>>> watching_;
  std::vector<char> is_changed_;
  std::vector<int> changed_;

  std::deque<Reason> reasons_;
  std::vector<int> queue_;
  std::vector<Nonzero<double>> fixed_;  ///< The terms that the reason in hand fixes.
};

}  // namespace gnomon::proving
