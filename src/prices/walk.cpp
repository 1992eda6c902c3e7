#include "prices/walk.hpp"

#include <cmath>

namespace gnomon {
namespace {

constexpr std::size_t pivots_between_factorisations = 24;

/// After this many pivots that leave the cost as it is, Bland's rule takes over. It cannot cycle.
constexpr int pivots_before_bland = 30;

/// The sign of the gap of a variable that is on the wrong side of this bound.
int wrong_sign(Side side) {
  return side == Side::lower ? -1 : 1;
}

/// The columns' part of a vector by variable.
Point columns_of(const Fractions& vector, int n) {
  Point point(n);
  for (const auto& [v, value] : vector.numerators) {
    if (v < n) point[v] = Rational(value, vector.denominator);
  }
  return point;
}

}  // namespace

Walk::Walk(std::shared_ptr<const Anchor> anchor, std::shared_ptr<const SideMove> move)
    : anchor_(std::move(anchor)),
      move_(std::move(move)),
      box_(anchor_->box_),
      factor_(anchor_->factor_),
      seats_(anchor_->seats_),
      cost_(anchor_->cost(*move_)) {
  // A row sum that sits at a moving side goes with it.
  Fractions pushes;
  for (const RowMove& one : *move_) {
    const Seat seat = seats_[anchor_->n_ + one.row];
    if (seat == Seat::lower || seat == Seat::upper)
      pushes = plus_multiple(pushes, one[side_of(seat)], {{{one.row, 1}}});
  }
  if (pushes.numerators.empty()) return;
  rates_ = factor_->solve(pushes.numerators);
  for (Entry& push : pushes.numerators) push.index += anchor_->n_;
  rates_.numerators = combination(1, rates_.numerators, rates_.denominator, pushes.numerators);
  rates_.denominator *= pushes.denominator;
}

void Walk::go_to(const Rational& t, int heading) {
  moved_ = plus_multiple(moved_, t - t_, rates_);
  t_ = t;
  heading_ = heading;
}

void Walk::tighten(const BoundChange& change) {
  Interval narrower = bounds(change.column);
  narrower[change.side] = change.bound;
  std::erase_if(tightened_, [&](const auto& one) { return one.first == change.column; });
  tightened_.emplace_back(change.column, std::move(narrower));
}

void Walk::fix_integers() {
  Box box = *box_;
  for (int j = 0; j < count(box); ++j) {
    if (anchor_->lp_.program.columns[j].integer && !box[j].is_point())
      box[j] = Interval::point(value(j).numerator());
  }
  box_ = std::make_shared<const Box>(std::move(box));
  tightened_.clear();
}

const Interval& Walk::bounds(int variable) const {
  if (variable >= anchor_->n_) return anchor_->bounds(variable);
  for (const auto& [column, narrower] : tightened_) {
    if (column == variable) return narrower;
  }
  return (*box_)[variable];
}

const RowMove* Walk::move_at(int variable) const {
  return variable < anchor_->n_ ? nullptr : move_of(*move_, variable - anchor_->n_);
}

/// Not if it is basic, or has one value for each t.
bool Walk::can_enter(int variable) const {
  if (seats_[variable] == Seat::basic) return false;
  if (!bounds(variable).is_point()) return true;
  const RowMove* move = move_at(variable);
  return move != nullptr && (move->lower != move->upper || seats_[variable] == Seat::between);
}

Rational Walk::value(int variable) const {
  return anchor_->values_.exact.at(variable) + moved_.at(variable);
}

Rational Walk::reduced(int variable) const {
  return anchor_->reduced_.exact.at(variable) + repriced_.at(variable);
}

Estimate Walk::estimated_reduced(int variable) const {
  const auto sum =
      Estimate::of_sum({anchor_->reduced_.near[variable], near_entry(repriced_, variable)});
  return sum ? *sum : Estimate::of(reduced(variable));
}

Rational Walk::gap(const Breach& at) const {
  const Rational today = value(at.variable) - *bounds(at.variable)[at.side];
  const RowMove* move = move_at(at.variable);
  return move == nullptr ? today : today - (*move)[at.side] * t_;
}

Rational Walk::drift(const Breach& at) const {
  const RowMove* move = move_at(at.variable);
  return move == nullptr ? rates_.at(at.variable) : rates_.at(at.variable) - (*move)[at.side];
}

Estimate Walk::estimated_gap(const Breach& at) const {
  const RowMove* move = move_at(at.variable);
  const auto sum =
      Estimate::of_sum({anchor_->values_.near[at.variable], near_entry(moved_, at.variable),
                        -near_quotient(*bounds(at.variable)[at.side], 1),
                        move == nullptr ? 0 : -near_value((*move)[at.side] * t_)});
  return sum ? *sum : Estimate::of(gap(at));
}

Estimate Walk::estimated_drift(const Breach& at) const {
  const RowMove* move = move_at(at.variable);
  const auto sum = Estimate::of_sum(
      {near_entry(rates_, at.variable), move == nullptr ? 0 : -near_value((*move)[at.side])});
  return sum ? *sum : Estimate::of(drift(at));
}

/// In order: the variables that may be out of their bounds or fractional. No other has changed.
std::vector<int> Walk::touched() const {
  std::vector<int> found = anchor_->violated_;
  const auto merge = [&](const auto& sorted, auto variable_of) {
    const auto before = std::ssize(found);
    for (const auto& one : sorted) found.push_back(variable_of(one));
    std::inplace_merge(found.begin(), found.begin() + before, found.end());
  };
  merge(moved_.numerators, [](const Entry& entry) { return entry.index; });
  merge(rates_.numerators, [](const Entry& entry) { return entry.index; });
  merge(*move_, [&](const RowMove& one) { return anchor_->n_ + one.row; });
  for (const auto& [column, narrower] : tightened_)
    found.insert(std::ranges::lower_bound(found, column), column);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  anchor_->lp_.budget.spend(100 + std::ssize(found) * (30 + bit_length(rates_.denominator) / 4));
  return found;
}

/// A nonbasic variable comes first, as it needs no pivot. Then one that is out of its bounds at t
/// itself, and by the largest share of its size.
std::optional<Walk::Breach> Walk::find_breach() const {
  std::optional<Breach> worst;
  double worst_score = 0;
  for (const int v : touched()) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (!bounds(v)[side]) continue;
      Estimate off = estimated_gap({v, side});
      const bool is_at_bound = off.sign == 0;
      if (is_at_bound && heading_ != 0) off = estimated_drift({v, side});
      if (off.sign * (is_at_bound ? heading_ : 1) != wrong_sign(side)) continue;
      if (seats_[v] != Seat::basic) return Breach{v, side};
      const double size = std::abs(off.value);
      const double score = is_at_bound ? 0
                                       : size / (size + std::abs(anchor_->values_.near[v]) +
                                                 std::abs(near_entry(rates_, v)));
      if (worst && (idle_pivots_ > pivots_before_bland || !(score > worst_score))) continue;
      worst = Breach{v, side};
      worst_score = score;
    }
  }
  return worst;
}

bool Walk::have_sides_crossed() {
  for (const RowMove& one : *move_) {
    const Interval& sides = bounds(anchor_->n_ + one.row);
    if (one.lower <= one.upper || !sides.is_finite()) continue;
    miss_ = {-sides.width(), one.lower - one.upper};
    const int now = miss_.at(t_).sign();
    if (now > 0 || (now == 0 && heading_ > 0)) return true;
  }
  return false;
}

/// How all the variables change as a nonbasic one rises by 1.
Fractions Walk::column_of(int nonbasic) const {
  auto next = pivots_.end();
  while (next != pivots_.begin() && (*std::prev(next))->leaving != nonbasic) --next;
  Fractions column;
  if (next != pivots_.begin()) {
    const Fractions& displaced_by = (*std::prev(next))->column;
    column = plus_multiple({}, 1 / displaced_by.at(nonbasic), displaced_by);
  } else {
    column = factor_->solve(anchor_->lp_.column(nonbasic));
    column.numerators = combination(-1, column.numerators, column.denominator, {{nonbasic, 1}});
  }
  for (; next != pivots_.end(); ++next) {
    const auto& [entering, leaving, along] = **next;
    if (const Rational share = column.at(leaving); share.sign() != 0)
      column = plus_multiple(column, -share / along.at(leaving), along);
  }
  return column;
}

/// By variable that can enter: how fast a basic one falls as that rises.
Fractions Walk::row_of(int basic) const {
  // The row is orthogonal to each pivot's column, which gives its entry for the one that left.
  Fractions wanted{{{basic, 1}}};
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    const auto& [entering, leaving, along] = **pivot;
    Integer product;
    for (const auto& [v, value] : wanted.numerators)
      product += value * coefficient(along.numerators, v);
    const Rational share(-product, wanted.denominator * coefficient(along.numerators, leaving));
    std::erase_if(wanted.numerators, [v = entering](const Entry& one) { return one.index == v; });
    wanted = plus_multiple(wanted, share, {{{leaving, 1}}});
  }
  Fractions multipliers = factor_->solve_transposed(wanted.numerators);
  multipliers.denominator *= wanted.denominator;
  return anchor_->lp_.combination(multipliers, [&](int v) { return can_enter(v); });
}

/// Of equal ratios it takes the shortest column, which keeps the walk local.
std::optional<int> Walk::choose_entering(const Fractions& row, Side side) const {
  LeastRatio ratios;
  for (const auto& [v, entry] : row.numerators) {
    const Seat blocked = entry.sign() == wrong_sign(side) ? Seat::upper : Seat::lower;
    if (seats_[v] == blocked) continue;
    const Estimate cost = estimated_reduced(v);
    ratios.add(v,
               cost.sign == 0 ? 0 : std::abs(cost.value / near_quotient(entry, row.denominator)));
  }
  const auto length = [&](int v) {
    const bool counts = idle_pivots_ <= pivots_before_bland && v < anchor_->n_;
    return counts ? anchor_->lp_.columns[v].size() : 0;
  };
  std::optional<int> best;
  Rational least;
  for (const int v : ratios.contenders()) {
    Rational ratio = abs(reduced(v));
    if (ratio.sign() != 0) ratio /= abs(coefficient(row.numerators, v));
    if (best && (ratio > least || (ratio == least && length(v) >= length(*best)))) continue;
    best = v;
    least = std::move(ratio);
  }
  return best;
}

/// Moves a nonbasic variable along its column until the breach is mended for every t.
void Walk::push_to_bound(const Breach& breach, int mover, const Fractions& column) {
  const Rational effect = column.at(breach.variable);
  const Rational distance = -gap(breach) / effect;
  const Rational speed = -drift(breach) / effect;
  const Rational price = reduced(mover);
  moved_ = plus_multiple(moved_, distance, column);
  rates_ = plus_multiple(rates_, speed, column);
  cost_ = {cost_.intercept + price * (distance - speed * t_), cost_.slope + price * speed};
  seats_[breach.variable] = seat_at(breach.side);
  idle_pivots_ = price.sign() == 0 ? idle_pivots_ + 1 : 0;
}

void Walk::refactor() {
  Basis current = basis();
  factor_ = std::make_shared<ExactFactor>(anchor_->lp_.columns, current, anchor_->lp_.budget);
  pivots_.clear();
}

Walk::State Walk::step() {
  if (have_sides_crossed()) return State::infeasible;
  const std::optional<Breach> breach = find_breach();
  if (!breach) return State::optimal;
  const auto [leaving, side] = *breach;
  if (seats_[leaving] != Seat::basic) {
    push_to_bound(*breach, leaving, column_of(leaving));
    return State::pivoting;
  }

  if (pivots_.size() >= pivots_between_factorisations) refactor();
  Fractions row = row_of(leaving);
  const std::optional<int> entering = choose_entering(row, side);
  if (!entering) {
    const Rational slope = drift(*breach) * wrong_sign(side);
    miss_ = {gap(*breach) * wrong_sign(side) - slope * t_, slope};
    return State::infeasible;
  }
  auto pivot = std::make_shared<const Pivot>(Pivot{*entering, leaving, column_of(*entering)});
  push_to_bound(*breach, *entering, pivot->column);
  if (const Rational price = reduced(*entering); price.sign() != 0) {
    row.numerators.insert(std::ranges::lower_bound(row.numerators, leaving, {}, &Entry::index),
                          {leaving, row.denominator});
    repriced_ = plus_multiple(repriced_, -price / row.at(*entering), row);
  }
  seats_[*entering] = Seat::basic;
  pivots_.push_back(std::move(pivot));
  return State::pivoting;
}

Walk::State Walk::solve(int most_pivots) {
  State state = step();
  for (int pivots = 0; state == State::pivoting && pivots < most_pivots; ++pivots) state = step();
  return state;
}

std::optional<Rational> Walk::reach(int heading) const {
  const auto breach_of = [](int item) {
    return Breach{item / 2, item % 2 == 0 ? Side::lower : Side::upper};
  };
  LeastRatio ratios;
  for (const int v : touched()) {
    for (const int item : {2 * v, 2 * v + 1}) {
      const Breach at = breach_of(item);
      if (!bounds(v)[at.side]) continue;
      const Estimate speed = estimated_drift(at);
      if (speed.sign * heading != wrong_sign(at.side)) continue;
      const Estimate room = estimated_gap(at);
      if (room.sign == 0) return t_;
      ratios.add(item, std::abs(room.value / speed.value));
    }
  }
  std::optional<Rational> least;
  for (const int item : ratios.contenders()) {
    Rational distance = abs(gap(breach_of(item)) / drift(breach_of(item)));
    if (!least || distance < *least) least = std::move(distance);
  }
  return least ? std::optional(t_ + *least * heading) : std::nullopt;
}

std::optional<Fractional> Walk::split() const {
  std::vector<int> suspects = touched();
  suspects.insert(suspects.end(), anchor_->fractional_.begin(), anchor_->fractional_.end());
  std::optional<Fractional> drifting;
  for (const int j : suspects) {
    if (j >= anchor_->n_ || !anchor_->lp_.program.columns[j].integer) continue;
    const Rational here = value(j);
    if (!here.is_integer()) return Fractional{j, here.floor(), (here - here.floor()).to_double()};
    const int trend = coefficient(rates_.numerators, j).sign() * heading_;
    if (trend != 0 && !drifting)
      drifting = {j, here.numerator() - (trend > 0 ? 0 : 1), trend > 0 ? 0.0 : 1.0};
  }
  return drifting;
}

Point Walk::point() const {
  return columns_of(plus_multiple(anchor_->values_.exact, 1, moved_), anchor_->n_);
}

Point Walk::direction() const {
  return columns_of(rates_, anchor_->n_);
}

}  // namespace gnomon
