// The bounds at a node of a search: tightened by decisions and by propagation, and restored by
// unwinding a trail.
#pragma once

#include "lp/relaxation.hpp"

namespace gnomon {

struct BoundChange {
  int column = 0;
  Side side = Side::lower;
  Integer bound;
};

/// The columns whose bounds the rows may tighten.
enum class Propagation { none, integer_columns, every_column };

class Domain {
 public:
  /// Requires a boxed program.
  Domain(const Program& program, Propagation propagation, Budget& budget);

  [[nodiscard]] const Integer& lower(int column) const { return lower_[column]; }
  [[nodiscard]] const Integer& upper(int column) const { return upper_[column]; }
  [[nodiscard]] bool is_fixed(int column) const { return lower_[column] == upper_[column]; }

  /// Ignores a bound that is no tighter. Returns false, with no change, if the bounds would cross.
  [[nodiscard]] bool tighten(const BoundChange& change);

  /// Returns false if some row cannot be met.
  [[nodiscard]] bool propagate();

  [[nodiscard]] std::size_t mark() const { return trail_.size(); }
  void undo(std::size_t mark);

  /// The present bound for each entry of the trail from the mark on.
  [[nodiscard]] std::vector<BoundChange> changes_since(std::size_t mark) const;

  /// Hands the relaxation the bounds that have changed since the last call.
  void update(Relaxation& relaxation);

 private:
  /// One side of a row, as Σ entries · x <= limit, in coarse units and rounded to be short.
  struct HalfRow {
    SparseVector entries;
    Integer room;          ///< The limit less the least sum that the bounds allow.
    Integer largest_move;  ///< With this much room, no bound can be tightened.
    bool queued = false;
  };

  void add_half_row(SparseVector entries, Integer limit);
  void set_bound(int column, Side side, const Integer& bound, bool tightens);
  void propagate_half_row(const HalfRow& row);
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

  std::vector<BoundChange> trail_;  ///< The bounds as they were.
  std::vector<int> queue_;
  std::vector<int> changed_;
  std::vector<char> is_changed_;
};

}  // namespace gnomon
