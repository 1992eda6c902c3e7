#include "mip/presolve/domain.hpp"

#include <algorithm>
#include <cassert>

#include "mip/presolve/short_rows.hpp"

namespace gnomon {

Domain::Domain(const Program& program, Propagation propagation, Budget& budget)
    : budget_(budget),
      tightens_continuous_(propagation == Propagation::every_column),
      watching_lower_(program.columns.size()),
      watching_upper_(program.columns.size()),
      last_steps_(program.columns.size(), {no_step, no_step}),
      is_changed_(program.columns.size()) {
  assert(program.is_boxed());
  for (const Column& column : program.columns) {
    lower_.push_back(*column.bounds.lower);
    upper_.push_back(*column.bounds.upper);
    coarseness_.push_back(coarseness(column));
    coarse_lower_.push_back(coarse_bound(lower_.back(), Side::lower, coarseness_.back()));
    coarse_upper_.push_back(coarse_bound(upper_.back(), Side::upper, coarseness_.back()));
    integer_.push_back(column.integer ? 1 : 0);
  }
  if (propagation == Propagation::none) return;
  for (const auto& [entries, sides] : program.rows) {
    if (sides.upper) add_half_row(entries, *sides.upper);
    if (sides.lower) add_half_row(scaled(entries, -1), -*sides.lower);
  }
}

void Domain::add_half_row(SparseVector entries, Integer limit) {
  for (auto& [j, value] : entries) {
    if (coarseness_[j] > 0) value = shifted(value, coarseness_[j]);
  }
  shorten_outward(entries, limit, coarse_lower_, coarse_upper_);
  HalfRow row{std::move(entries), std::move(limit), 0};
  for (const auto& [j, value] : row.entries) {
    row.room -= value * (value > 0 ? coarse_lower_[j] : coarse_upper_[j]);
    if (integer_[j] || tightens_continuous_)
      row.largest_move =
          std::max(row.largest_move, abs(value) * (coarse_upper_[j] - coarse_lower_[j]));
    (value > 0 ? watching_lower_ : watching_upper_)[j].push_back({count(rows_), value});
  }
  rows_.push_back(std::move(row));
}

bool Domain::tighten(const BoundChange& change, Cause cause) {
  const auto& [j, side, bound] = change;
  if (implies(change)) return true;
  if (side == Side::lower ? bound > upper_[j] : bound < lower_[j]) return false;
  take_step(change, cause);
  return true;
}

void Domain::take_step(const BoundChange& change, Cause cause) {
  const auto& [j, side, tighter] = change;
  int& last = last_steps_[j][static_cast<int>(side)];
  trail_.push_back({change, bound(j, side), std::exchange(last, count(trail_)), cause});
  set_bound(j, side, tighter, true);
  assert(lower_[j] <= upper_[j]);
}

void Domain::set_bound(int column, Side side, const Integer& bound, bool tightens) {
  (side == Side::lower ? lower_ : upper_)[column] = bound;
  Integer& coarse = (side == Side::lower ? coarse_lower_ : coarse_upper_)[column];
  const Integer before = std::exchange(coarse, coarse_bound(bound, side, coarseness_[column]));
  const Integer move = coarse - before;
  const SparseVector& watching = (side == Side::lower ? watching_lower_ : watching_upper_)[column];
  for (const auto& [i, value] : watching) {
    HalfRow& row = rows_[i];
    row.room -= value * move;
    if (tightens && !row.queued && row.room < row.largest_move) {
      row.queued = true;
      queue_.push_back(i);
    }
  }
  if (is_changed_[column] == 0) changed_.push_back(column);
  is_changed_[column] = 1;
  budget_.spend(20 + 3 * std::ssize(watching));
}

bool Domain::propagate() {
  do {
    if (!propagate_rows() || (learner_ != nullptr && !learner_->deduce())) return false;
  } while (!queue_.empty());
  return true;
}

bool Domain::propagate_rows() {
  // General integers can push each other's bounds one unit at a time, almost for ever.
  const std::size_t most_visits = 100 + 4 * rows_.size();
  bool feasible = true;
  for (std::size_t k = 0; feasible && k < std::min(queue_.size(), most_visits); ++k) {
    HalfRow& row = rows_[queue_[k]];
    row.queued = false;
    feasible = row.room >= 0;
    if (feasible) propagate_half_row(queue_[k]);
    if (!feasible && learner_ != nullptr) learner_->on_violation(queue_[k]);
  }
  clear_queue();
  return feasible;
}

void Domain::propagate_half_row(int index) {
  const HalfRow& row = rows_[index];
  assert(row.room >= 0);
  for (const auto& [j, value] : row.entries) {
    if (is_fixed(j) || (!integer_[j] && !tightens_continuous_)) continue;
    const Integer width = coarse_upper_[j] - coarse_lower_[j];
    if (abs(value) * width <= row.room) continue;
    const Integer reach =
        integer_[j] ? floor_div(row.room, abs(value)) : ceil_div(row.room, abs(value));
    // A continuous bound that gains less than a tenth of its range would only creep.
    if (!integer_[j] && reach * 10 > width * 9) continue;
    const Side side = value > 0 ? Side::upper : Side::lower;
    Integer bound = value > 0 ? coarse_lower_[j] + reach : coarse_upper_[j] - reach;
    if (coarseness_[j] > 0)
      bound = std::clamp(shifted(bound, coarseness_[j]), lower_[j], upper_[j]);
    take_step({j, side, std::move(bound)}, {Cause::Kind::half_row, index});
  }
  budget_.spend(3 * std::ssize(row.entries));
}

void Domain::clear_queue() {
  for (const int i : queue_) rows_[i].queued = false;
  queue_.clear();
}

void Domain::undo(std::size_t mark) {
  assert(mark <= trail_.size());
  clear_queue();
  for (; trail_.size() > mark; trail_.pop_back()) {
    const Step& step = trail_.back();
    last_steps_[step.change.column][static_cast<int>(step.change.side)] = step.previous;
    set_bound(step.change.column, step.change.side, step.before, false);
  }
  if (learner_ != nullptr) learner_->on_undo(mark);
}

std::vector<BoundChange> Domain::changes_since(std::size_t mark) const {
  std::vector<BoundChange> changes;
  for (std::size_t k = mark; k < trail_.size(); ++k) {
    const BoundChange& change = trail_[k].change;
    changes.push_back({change.column, change.side, bound(change.column, change.side)});
  }
  return changes;
}

void Domain::update(Relaxation& relaxation) {
  for (const int j : changed_) {
    relaxation.set_bounds(j, lower_[j], upper_[j]);
    is_changed_[j] = 0;
  }
  changed_.clear();
}

}  // namespace gnomon
