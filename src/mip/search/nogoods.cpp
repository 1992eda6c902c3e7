#include "mip/search/nogoods.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"

namespace gnomon {

void Nogoods::add(std::vector<BoundChange> bounds) {
  assert(std::ranges::all_of(bounds,
                             [&](const BoundChange& bound) { return domain_.implies(bound); }));
  if (has_pupil_ && count(bounds) <= effort::longest_shared_nogood) untaught_.push_back(bounds);
  recent_.push_back(store(std::move(bounds)));
}

void Nogoods::teach(Nogoods& other) {
  if (!std::exchange(has_pupil_, true)) {
    for (const auto& [bounds, last_use] : all_) {
      if (!bounds.empty() && count(bounds) <= effort::longest_shared_nogood)
        untaught_.push_back(bounds);
    }
  }
  for (std::vector<BoundChange>& bounds : std::exchange(untaught_, {})) {
    std::ranges::stable_sort(
        bounds, {}, [&](const BoundChange& bound) { return other.domain_.implies(bound); });
    other.recent_.push_back(other.store(std::move(bounds)));
  }
}

int Nogoods::store(std::vector<BoundChange> bounds) {
  assert(!bounds.empty());
  if (unused_.empty() && count(all_) >= effort::most_nogoods) forget_stale();
  if (unused_.empty()) {
    unused_.push_back(count(all_));
    all_.emplace_back();
  }
  const int index = unused_.back();
  unused_.pop_back();
  all_[index] = {std::move(bounds), ++clock_};
  watch(index);
  return index;
}

void Nogoods::watch(int index) {
  const std::vector<BoundChange>& bounds = all_[index].bounds;
  for (int k = 0; k < 2 && count(bounds) > 1; ++k) watchers(bounds[k]).push_back(index);
}

void Nogoods::on_undo(std::size_t mark) {
  seen_steps_ = std::min(seen_steps_, mark);
  has_undone_ = true;
}

std::optional<int> Nogoods::propagate() {
  if (all_.empty()) seen_steps_ = domain_.mark();
  if (std::exchange(has_undone_, false)) {
    if (const auto violated = recheck_recent()) return violated;
  }
  for (; seen_steps_ < domain_.mark(); ++seen_steps_) {
    // A copy, since the trail grows.
    const BoundChange change = domain_.step(static_cast<int>(seen_steps_)).change;
    if (const auto violated = wake(change)) return violated;
  }
  return std::nullopt;
}

/// Requires that all the other bounds hold. Returns false if the first does too.
bool Nogoods::deny_first(int index) {
  const BoundChange denial = negation(all_[index].bounds.front());
  if (domain_.implies(denial)) return true;
  all_[index].last_use = ++clock_;
  return domain_.tighten(denial, {Cause::Kind::learnt, index});
}

std::optional<int> Nogoods::recheck_recent() {
  std::erase_if(recent_, [&](int index) {
    const std::vector<BoundChange>& bounds = all_[index].bounds;
    budget_.spend(3 * std::ssize(bounds));
    return !std::all_of(bounds.begin() + 1, bounds.end(),
                        [&](const BoundChange& bound) { return domain_.implies(bound); });
  });
  for (const int index : recent_) {
    if (!deny_first(index)) return index;
  }
  return std::nullopt;
}

std::optional<int> Nogoods::wake(const BoundChange& change) {
  std::vector<int>& waiting = watchers(change);
  Ticks work = 5;
  std::optional<int> violated;
  for (std::size_t k = 0; k < waiting.size() && !violated;) {
    const int index = waiting[k];
    std::vector<BoundChange>& bounds = all_[index].bounds;
    work += 30;
    if (bounds[0].column == change.column && bounds[0].side == change.side)
      std::swap(bounds[0], bounds[1]);
    if (!domain_.implies(bounds[1]) || domain_.implies(negation(bounds[0]))) {
      ++k;
      continue;
    }
    const auto open = std::find_if(bounds.begin() + 2, bounds.end(), [&](const BoundChange& bound) {
      return !domain_.implies(bound);
    });
    work += 8 * (open - bounds.begin());
    if (open == bounds.end()) {
      if (!deny_first(index)) violated = index;
      ++k;
      continue;
    }
    std::swap(bounds[1], *open);
    watchers(bounds[1]).push_back(index);
    waiting[k] = waiting.back();
    waiting.pop_back();
  }
  budget_.spend(work);
  return violated;
}

// Some column is at least one away from the end at which its bound holds.
std::vector<Row> Nogoods::as_rows(const std::vector<Column>& columns, int longest) const {
  const auto is_at_end = [&](const BoundChange& change) {
    return change.bound == *columns[change.column].bounds[opposite(change.side)];
  };
  std::vector<Row> rows;
  for (const auto& [bounds, last_use] : all_) {
    if (bounds.empty() || count(bounds) > longest || !std::ranges::all_of(bounds, is_at_end))
      continue;
    SparseVector entries;
    Integer limit = -1;
    for (const auto& [j, side, bound] : bounds) {
      const int sign = side == Side::lower ? 1 : -1;
      entries = combination(1, entries, sign, {{j, 1}});
      limit += sign * bound;
    }
    rows.push_back({std::move(entries), {.upper = std::move(limit)}});
  }
  return rows;
}

void Nogoods::forget_stale() {
  if (size() == 0) return;
  for (int position = 0; position < static_cast<int>(domain_.mark()); ++position) {
    const Cause& cause = domain_.step(position).cause;
    if (cause.kind == Cause::Kind::learnt) all_[cause.index].last_use = clock_;
  }
  for (const int index : recent_) all_[index].last_use = clock_;
  std::vector<std::int64_t> uses;
  for (const Nogood& nogood : all_) {
    if (!nogood.bounds.empty()) uses.push_back(nogood.last_use);
  }
  const auto median = uses.begin() + count(uses) / 2;
  std::nth_element(uses.begin(), median, uses.end());
  for (std::vector<int>& waiting : watchers_) waiting.clear();
  for (int index = 0; index < count(all_); ++index) {
    if (!all_[index].bounds.empty() && all_[index].last_use < *median) {
      all_[index].bounds = {};
      unused_.push_back(index);
    }
    watch(index);
  }
  budget_.spend(50 * std::ssize(all_) + std::ssize(watchers_));
}

}  // namespace gnomon
