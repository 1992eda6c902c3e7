// The bounds at a node of a search: tightened by decisions and by propagation, and restored by
// unwinding a trail.
//
// No lower bound is ever above its upper bound, and each half row's room is up to date with the
// bounds. Propagation is in integers and rounds outward, so it drops no solution.
#pragma once

#include <array>

#include "mip/lp/relaxation.hpp"

namespace gnomon {

/// What forced a bound, or could not be met. A given bound comes from outside, like a decision.
struct Cause {
  enum class Kind { given, half_row, learnt };

  Kind kind = Kind::given;
  int index = 0;
};

/// Follows a domain's propagation, and may take part in it.
class Learner {
 public:
  Learner() = default;
  Learner(const Learner&) = delete;
  Learner& operator=(const Learner&) = delete;
  virtual ~Learner() = default;

  /// Tightens bounds as the rows do. Returns false if no solution of interest is left.
  virtual bool deduce() = 0;

  virtual void on_violation(int half_row) = 0;
  virtual void on_undo(std::size_t mark) = 0;
};

/// The columns whose bounds the rows may tighten.
enum class Propagation { none, integer_columns, every_column };

class Domain {
 public:
  static constexpr int no_step = -1;

  /// An entry of the trail.
  struct Step {
    BoundChange change;
    Integer before;
    int previous = no_step;  ///< The last step before it on the same bound.
    Cause cause;
  };

  /// One side of a row, as Σ entries · x <= limit, in coarse units and rounded to be short.
  struct HalfRow {
    SparseVector entries;
    Integer room;          ///< The limit less the least sum that the bounds allow.
    Integer largest_move;  ///< With this much room, no bound can be tightened.
    bool queued = false;
  };

  /// Requires a boxed program.
  Domain(const Program& program, Propagation propagation, Budget& budget);

  /// It must outlive the domain's use.
  void attach(Learner& learner) { learner_ = &learner; }

  [[nodiscard]] const Integer& lower(int column) const { return lower_[column]; }
  [[nodiscard]] const Integer& upper(int column) const { return upper_[column]; }
  [[nodiscard]] bool is_fixed(int column) const { return lower_[column] == upper_[column]; }
  [[nodiscard]] const Integer& bound(int column, Side side) const {
    return side == Side::lower ? lower_[column] : upper_[column];
  }
  [[nodiscard]] bool implies(const BoundChange& change) const {
    return change.side == Side::lower ? lower_[change.column] >= change.bound
                                      : upper_[change.column] <= change.bound;
  }

  /// Ignores a bound that is no tighter. Returns false, with no change, if the bounds would cross.
  [[nodiscard]] bool tighten(const BoundChange& change, Cause cause = {});

  /// Returns false if some row cannot be met.
  [[nodiscard]] bool propagate();

  [[nodiscard]] std::size_t mark() const { return trail_.size(); }
  void undo(std::size_t mark);

  /// The present bound for each entry of the trail from the mark on.
  [[nodiscard]] std::vector<BoundChange> changes_since(std::size_t mark) const;

  /// Hands the relaxation the bounds that have changed since the last call.
  void update(Relaxation& relaxation);

  [[nodiscard]] const Step& step(int position) const { return trail_[position]; }
  [[nodiscard]] int last_step(int column, Side side) const {
    return last_steps_[column][static_cast<int>(side)];
  }
  [[nodiscard]] const HalfRow& half_row(int index) const { return rows_[index]; }

 private:
  void add_half_row(SparseVector entries, Integer limit);
  void set_bound(int column, Side side, const Integer& bound, bool tightens);
  void take_step(const BoundChange& change, Cause cause);
  bool propagate_rows();
  void propagate_half_row(int index);
  void clear_queue();

  Budget& budget_;
  std::vector<Integer> lower_;
  std::vector<Integer> upper_;
  std::vector<int> coarseness_;
  std::vector<Integer> coarse_lower_;
  std::vector<Integer> coarse_upper_;
  std::vector<char> integer_;
  bool tightens_continuous_;
  std::vector<HalfRow> rows_;

  /// By column: the half rows whose room shrinks as its lower or its upper bound tightens.
  std::vector<SparseVector> watching_lower_;
  std::vector<SparseVector> watching_upper_;

  Learner* learner_ = nullptr;
  std::vector<Step> trail_;
  std::vector<std::array<int, 2>> last_steps_;  ///< By column and side.
  std::vector<int> queue_;
  std::vector<int> changed_;
  std::vector<char> is_changed_;
};

}  // namespace gnomon
