// Sets of bounds on integer columns that no solution of interest meets together.
//
// Where all but one bound of a nogood hold, the last must fail. Each nogood watches its first two
// bounds, and is looked at only when one of them comes to hold. A deduction that is missed, or a
// nogood that is forgotten, costs time and nothing else.
#pragma once

#include "mip/presolve/domain.hpp"

namespace gnomon {

class Nogoods {
 public:
  Nogoods(Domain& domain, int columns, Budget& budget)
      : domain_(domain), budget_(budget), watchers_(2 * std::size_t(columns)) {}

  /// Requires at least one bound. All hold now, and those that came to hold last come first.
  void add(std::vector<BoundChange> bounds);

  /// Copies the short ones that are new since the last call to another searcher of the same tree.
  void teach(Nogoods& other);

  /// Draws what follows from the domain's new steps. Returns a nogood whose bounds all hold, if
  /// any.
  std::optional<int> propagate();
  void on_undo(std::size_t mark);

  [[nodiscard]] const std::vector<BoundChange>& bounds(int index) const {
    return all_[index].bounds;
  }

  /// Forgets the half that has gone unused for longest, but none that the trail names as a cause.
  void forget_stale();

  /// Those with at most so many bounds, if each fixes its column to an end of these bounds.
  [[nodiscard]] std::vector<Row> as_rows(const std::vector<Column>& columns, int longest) const;

  [[nodiscard]] int size() const { return count(all_) - count(unused_); }

 private:
  struct Nogood {
    std::vector<BoundChange> bounds;  ///< Empty once it is forgotten.
    std::int64_t last_use = 0;
  };

  std::vector<int>& watchers(const BoundChange& bound) {
    return watchers_[2 * bound.column + static_cast<int>(bound.side)];
  }
  int store(std::vector<BoundChange> bounds);
  void watch(int index);
  bool deny_first(int index);
  std::optional<int> recheck_recent();
  std::optional<int> wake(const BoundChange& change);

  Domain& domain_;
  Budget& budget_;
  std::vector<Nogood> all_;
  std::vector<int> unused_;
  std::vector<std::vector<int>> watchers_;  ///< By column and side.

  /// Nogoods of which only the first bound may have ceased to hold. No step would wake these.
  std::vector<int> recent_;
  bool has_undone_ = false;

  std::vector<std::vector<BoundChange>> untaught_;
  bool has_pupil_ = false;

  std::size_t seen_steps_ = 0;
  std::int64_t clock_ = 0;
};

}  // namespace gnomon
