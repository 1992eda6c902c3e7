#include "mip/search/conflicts.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// A longer nogood would seldom apply again.
int longest_nogood(int columns) {
  return 15 + columns / 20;
}

/// The share of a proof's surplus that loosening may use up. The rest is for rounding errors.
constexpr double usable_surplus = 0.999;

}  // namespace

Conflicts::Conflicts(Domain& domain, int columns, Brancher& brancher, Budget& budget)
    : domain_(domain),
      columns_(columns),
      brancher_(brancher),
      budget_(budget),
      nogoods_(domain, columns, budget),
      start_(budget.spent()),
      last_review_(start_) {
  domain.attach(*this);
}

bool Conflicts::can_afford() const {
  return std::cmp_less(root_steps_, domain_.mark()) &&
         ticks_ * effort::ticks_per_learning_tick <=
             budget_.spent() - start_ + effort::free_learning_ticks;
}

bool Conflicts::deduce() {
  const Ticks before = budget_.spent();
  if (before - last_review_ > effort::nogood_review_ticks) {
    if (watching_ticks_ * effort::ticks_per_watching_tick > before - last_review_)
      nogoods_.forget_stale();
    last_review_ = before;
    watching_ticks_ = 0;
  }
  const std::optional<int> violated = nogoods_.propagate();
  watching_ticks_ += budget_.spent() - before;
  if (!violated) return true;
  learn([&] {
    for (const BoundChange& bound : nogoods_.bounds(*violated)) blame_bound(bound);
    return true;
  });
  return false;
}

void Conflicts::on_violation(int half_row) {
  learn([&] {
    blame_row(half_row, static_cast<int>(domain_.mark()));
    return true;
  });
}

void Conflicts::learn_from(Relaxation& relaxation, Verdict verdict, const Cutoff& cutoff) {
  if (!relaxation.exact()) learn([&] { return blame_proof(relaxation, verdict, cutoff); });
}

void Conflicts::learn(const std::function<bool()>& blame_first) {
  if (!can_afford()) return;
  const Ticks before = budget_.spent();
  Measurement measurement(budget_, Activity::conflict_analysis);
  is_blamed_.assign(domain_.mark(), 0);
  blamed_ = 0;
  budget_.spend(200 + static_cast<Ticks>(domain_.mark()) - root_steps_);
  if (std::optional<std::vector<BoundChange>> nogood = blame_first() ? resolve() : std::nullopt) {
    measurement.gain();
    if (check_) check_(*nogood);
    if (!nogood->empty()) nogoods_.add(std::move(*nogood));
  }
  ticks_ += budget_.spent() - before;
}

/// Goes back along the trail. Past the first unique implication point it replaces steps only while
/// there are too many.
std::optional<std::vector<BoundChange>> Conflicts::resolve() {
  std::vector<BoundChange> nogood;
  const int longest = longest_nogood(columns_);
  const auto is_given = [&](int position) {
    return domain_.step(position).cause.kind == Cause::Kind::given;
  };
  const auto is_alone = [&](int position) {
    for (; position > root_steps_ && !is_given(position); --position) {
      if (is_blamed_[position - 1] != 0) return false;
    }
    return true;
  };
  for (int position = count(is_blamed_) - 1; blamed_ > 0; --position) {
    if (is_blamed_[position] == 0) continue;
    const BoundChange& change = domain_.step(position).change;
    const bool is_short = !nogood.empty() && 2 * (count(nogood) + blamed_) <= longest;
    --blamed_;
    brancher_.bump_conflict_score(change.column);
    if (!is_short && !is_alone(position)) {
      blame_cause(position);
      continue;
    }
    // A later step on the same bound implies this one.
    const auto is_same = [&](const BoundChange& kept) {
      return kept.column == change.column && kept.side == change.side;
    };
    if (std::ranges::none_of(nogood, is_same)) nogood.push_back(change);
    budget_.spend(20 + std::ssize(nogood));
    if (count(nogood) > longest) return std::nullopt;
  }
  brancher_.decay_conflict_scores();
  return nogood;
}

int Conflicts::last_step_before(int end, int column, Side side) const {
  int position = domain_.last_step(column, side);
  while (position >= end) position = domain_.step(position).previous;
  return position;
}

const Integer& Conflicts::bound_before(int end, int column, Side side) const {
  const Integer* bound = &domain_.bound(column, side);
  for (int position = domain_.last_step(column, side); position >= end;
       position = domain_.step(position).previous) {
    bound = &domain_.step(position).before;
  }
  return *bound;
}

void Conflicts::blame(int position) {
  assert(position < count(is_blamed_));
  if (position >= root_steps_ && std::exchange(is_blamed_[position], 1) == 0) ++blamed_;
}

/// Blames the first step that made the bound hold.
void Conflicts::blame_bound(const BoundChange& bound) {
  assert(domain_.implies(bound));
  int position = domain_.last_step(bound.column, bound.side);
  for (; position != Domain::no_step; position = domain_.step(position).previous) {
    const Integer& before = domain_.step(position).before;
    if (bound.side == Side::lower ? before < bound.bound : before > bound.bound) break;
  }
  blame(position);
}

void Conflicts::blame_cause(int position) {
  const auto& [change, before, previous, cause] = domain_.step(position);
  assert(cause.kind != Cause::Kind::given);
  if (cause.kind == Cause::Kind::half_row) return blame_row(cause.index, position);
  for (const BoundChange& bound : nogoods_.bounds(cause.index)) {
    if (bound.column != change.column || bound.side == change.side) blame_bound(bound);
  }
  budget_.spend(10 * std::ssize(nogoods_.bounds(cause.index)));
}

/// Blames steps before `end` with which the row forces that step, or at the trail's end cannot be
/// met.
void Conflicts::blame_row(int half_row, int end) {
  const Domain::HalfRow& row = domain_.half_row(half_row);
  const BoundChange* forced =
      std::cmp_less(end, domain_.mark()) ? &domain_.step(end).change : nullptr;
  // By how much more than it must the row is violated, if the forced bound is denied.
  Integer surplus = -row.room - 1;
  suspects_.clear();
  for (const auto& [j, value] : row.entries) {
    const Side side = value > 0 ? Side::lower : Side::upper;
    if (forced != nullptr && j == forced->column) {
      surplus += value * (negation(*forced).bound - domain_.bound(j, side));
    } else if (domain_.last_step(j, side) >= root_steps_) {
      const Integer& then = bound_before(end, j, side);
      surplus += value * (then - domain_.bound(j, side));
      const int position = last_step_before(end, j, side);
      if (position >= root_steps_ && is_blamed_[position] == 0)
        suspects_.push_back({position, value * (then - bound_before(root_steps_, j, side))});
    }
  }
  assert(surplus >= 0);
  budget_.spend(4 * std::ssize(row.entries) + 30 * std::ssize(suspects_));
  if (surplus > 0) std::sort(suspects_.begin(), suspects_.end());
  for (const auto& [position, weight] : suspects_) {
    surplus -= weight;
    if (surplus < 0) blame(position);
  }
}

bool Conflicts::blame_proof(Relaxation& relaxation, Verdict verdict, const Cutoff& cutoff) {
  const Prover& prover = relaxation.prover();
  std::vector<Suspect<double>> suspects;
  std::vector<BoundChange> loosenings;
  for (int position = root_steps_; position < count(is_blamed_); ++position) {
    const int j = domain_.step(position).change.column;
    const Side side = domain_.step(position).change.side;
    if (domain_.last_step(j, side) != position) continue;
    const double rise = approximate(domain_.bound(j, side) - bound_before(root_steps_, j, side));
    suspects.push_back({position, std::max(0.0, prover.rough_slope(j) * rise)});
  }
  std::sort(suspects.begin(), suspects.end());
  budget_.spend(60 * std::ssize(suspects));

  const double limit =
      verdict == Verdict::infeasible ? 0 : (cutoff.grains() + 1).to_double() / grains_per_unit;
  double surplus = usable_surplus * (prover.rough_base() - limit);
  for (const auto& [position, weight] : suspects) {
    const BoundChange& change = domain_.step(position).change;
    surplus -= weight;
    if (weight > 0 && surplus < 0) {
      blame(position);
    } else {
      loosenings.push_back(
          {change.column, change.side, bound_before(root_steps_, change.column, change.side)});
    }
  }
  return relaxation.stays_closed(loosenings, verdict, cutoff);
}

}  // namespace gnomon
