// Keeping and deducing the bounds. Their steps are in bound_steps.cpp.
#include "proof/certificate/proven_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace gnomon::proving {
namespace {

constexpr double no_end = std::numeric_limits<double>::infinity();

/// Below this size, doubles add and multiply integers exactly, and round their quotients rightly.
constexpr double exact_in_doubles = 0x1p52;
constexpr double error_per_term = 0x1p-50;

/// A continuous bound that keeps more of its range would only creep.
constexpr double most_range_kept = 0.9;

/// With fewer members, a bundle saves too little.
constexpr int least_bundle = 4;

}  // namespace

ProvenBounds::ProvenBounds(const System& system, Budget& budget)
    : frame_(system.frame),
      columns_(system.program.columns),
      budget_(budget),
      latest_(columns_.size(), {none, none}),
      at_root_(latest_),
      oldest_(latest_),
      rough_(columns_.size(), {-no_end, no_end}),
      watching_(columns_.size()),
      is_changed_(columns_.size()) {
  for (int j = 0; j < count(columns_); ++j) {
    for (const Side side : both_sides) {
      if (const auto& bound = columns_[j].bounds[side])
        tighten(j, side, *bound, system.column_facts[j][side]);
    }
  }
}

Interval ProvenBounds::interval_at(BySide<int> positions) const {
  Interval result;
  for (const Side side : both_sides) {
    if (positions[side] != none) result[side] = trail_[positions[side]].end;
  }
  return result;
}

void ProvenBounds::watch(Lemma lemma) {
  for (const auto& [j, value] : lemma.inequality.form)
    watching_[j][highest_side(value)].push_back(count(reasons_));
  add_reason({{std::move(lemma.inequality), {}}, lemma.fact});
}

void ProvenBounds::consider(Sum sum) {
  add_reason({std::move(sum), std::nullopt});
}

void ProvenBounds::add_reason(Reason reason) {
  reason.rough.reserve(reason.sum.inequality.form.size());
  for (const auto& [j, value] : reason.sum.inequality.form)
    reason.rough.push_back({j, value.to_double()});
  reason.is_queued = true;
  queue_.push_back(count(reasons_));
  reasons_.push_back(std::move(reason));
}

void ProvenBounds::tighten(int column, Side side, const Integer& bound, const Fact& fact) {
  push({.column = column, .side = side, .end = bound, .fact = fact});
}

void ProvenBounds::push(Bound bound) {
  const int j = bound.column;
  const Side side = bound.side;
  bound.previous = latest_[j][side];
  if (is_at_root_) at_root_[j][side] = count(trail_);
  if (is_at_root_ && bound.previous == none) oldest_[j][side] = count(trail_);
  trail_.push_back(std::move(bound));
  set_latest(j, side, count(trail_) - 1);
  for (const int reason : watching_[j][side]) {
    if (!std::exchange(reasons_[reason].is_queued, true)) queue_.push_back(reason);
  }
}

void ProvenBounds::set_latest(int column, Side side, int position) {
  latest_[column][side] = position;
  const double missing = side == Side::lower ? -no_end : no_end;
  rough_[column][side] = position == none ? missing : trail_[position].end.to_double();
  if (std::exchange(is_changed_[column], 1) == 0) changed_.push_back(column);
}

void ProvenBounds::undo(Mark mark) {
  for (; trail_.size() > mark.bounds; trail_.pop_back()) {
    const Bound& bound = trail_.back();
    if (bound.column != none) set_latest(bound.column, bound.side, bound.previous);
  }
  reasons_.resize(mark.reasons);
}

std::vector<int> ProvenBounds::take_changed() {
  for (const int j : changed_) is_changed_[j] = 0;
  return std::exchange(changed_, {});
}

std::optional<Fact> ProvenBounds::propagate() {
  // General integers can push each other's bounds one unit at a time, almost for ever.
  const std::size_t most_visits = 100 + (is_at_root_ ? 20 : 4) * reasons_.size();
  Reason* broken = nullptr;
  for (std::size_t k = 0; k < queue_.size(); ++k) {
    Reason& reason = reasons_[queue_[k]];
    reason.is_queued = false;
    if (broken == nullptr && k < most_visits && !deduce(queue_[k])) broken = &reason;
  }
  queue_.clear();
  if (broken == nullptr) return std::nullopt;

  const auto& [form, least] = broken->sum.inequality;
  Premises premises{{fact_of(*broken), 1}};
  cancel(form, least - *most(form) - 1, premises);
  return frame_.ledger().contradict(premises);
}

/// Returns false if no point within the bounds meets the inequality.
bool ProvenBounds::deduce(int reason) {
  const std::vector<Nonzero<double>>& form = reasons_[reason].rough;
  budget_.spend(10 + 3 * std::ssize(form));
  double room = -reasons_[reason].sum.inequality.least.to_double();
  double size = std::abs(room);
  double largest_move = 0;
  const Nonzero<double>* endless = nullptr;
  for (const Nonzero<double>& entry : form) {
    const auto [lower, upper] = rough_[entry.index];
    const double term = entry.value * (entry.value > 0 ? upper : lower);
    if (std::isfinite(term)) {
      room += term;
      size += std::abs(term);
      largest_move = std::max(largest_move, std::abs(entry.value) * (upper - lower));
    } else if (std::exchange(endless, &entry) != nullptr) {
      return true;
    }
  }
  if (!std::isfinite(size)) return true;
  if (size >= exact_in_doubles) room += size * error_per_term * (count(form) + 4);

  if (endless != nullptr) {
    const Side side = endless->value > 0 ? Side::lower : Side::upper;
    // A term may also be endless because it is beyond the range of doubles.
    if (end(endless->index, opposite(side)) == nullptr && std::isfinite(endless->value))
      propose(endless->index, side, room / std::abs(endless->value), reason);
    return true;
  }
  if (room < 0) return false;
  if (largest_move <= room) return true;
  fixed_.clear();
  for (const auto& [j, value] : form) {
    if (!(std::abs(value) * (rough_[j].upper - rough_[j].lower) > room)) continue;
    if (columns_[j].integer && std::abs(value) > room) {
      fixed_.push_back({j, value});
    } else {
      propose(j, value > 0 ? Side::lower : Side::upper, room / std::abs(value), reason);
    }
  }
  fix_in_bundles(reason);
  return true;
}

/// The root of the reason's length is the size that makes all the steps shortest together.
void ProvenBounds::fix_in_bundles(int reason) {
  const int size = static_cast<int>(std::sqrt(reasons_[reason].rough.size()));
  for (int start = 0; start < count(fixed_); start += size) {
    const int end = std::min(start + size, count(fixed_));
    const int bundle = end - start >= least_bundle ? count(trail_) : none;
    if (bundle != none) trail_.push_back({.end = 0, .reason = reason});
    for (int k = start; k < end; ++k) {
      const auto [j, value] = fixed_[k];
      const Side side = value > 0 ? Side::lower : Side::upper;
      push({j, side, trail_[latest_[j][opposite(side)]].end, none, bundle == none ? reason : none,
            bundle});
    }
  }
}

/// The column is within this reach of its other bound, or of zero if it has none.
void ProvenBounds::propose(int column, Side side, double reach, int reason) {
  const bool is_integer = columns_[column].integer;
  if (!is_integer && !is_at_root_) return;
  const Integer* const old = end(column, side);
  const Integer* const other = end(column, opposite(side));
  const double range = rough_[column].upper - rough_[column].lower;
  // With one end missing, a bound could move for ever.
  if (old != nullptr && other == nullptr && !is_at_root_) return;
  if (!is_integer && reach > most_range_kept * range) return;

  const Integer distance = nearest(is_integer ? std::floor(reach) : std::ceil(reach));
  Integer bound = (other != nullptr ? *other : 0) + (side == Side::lower ? -distance : distance);
  if (old != nullptr && (side == Side::lower ? bound <= *old : bound >= *old)) return;
  push({.column = column, .side = side, .end = std::move(bound), .reason = reason});
}

}  // namespace gnomon::proving
