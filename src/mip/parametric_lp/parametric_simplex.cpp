#include "mip/parametric_lp/parametric_simplex.hpp"

#include <cmath>

namespace gnomon {
namespace {

constexpr std::size_t pivots_between_factorisations = 24;

/// With longer columns, the gcds of a few updates cost more than a factorisation.
constexpr int long_column_bits = 500;
constexpr std::size_t long_pivots_between_factorisations = 3;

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

ParametricSimplex::ParametricSimplex(std::shared_ptr<const ExactBasis> start,
                                     std::shared_ptr<const SideMove> move)
    : start_(std::move(start)),
      move_(std::move(move)),
      box_(start_->box_),
      factor_(start_->factor_),
      statuses_(start_->statuses_),
      cost_(start_->cost(*move_)) {
  follow_sides();
}

/// A row sum that sits at a moving side goes with it.
void ParametricSimplex::follow_sides() {
  Fractions pushes;
  for (const RowMove& one : *move_) {
    const BasisStatus status = statuses_[start_->n_ + one.row];
    if (status == BasisStatus::lower || status == BasisStatus::upper)
      pushes = plus_multiple(pushes, one[side_of(status)], {{{one.row, 1}}});
  }
  if (pushes.numerators.size() <= 1) {
    for (const auto& [i, push] : pushes.numerators)
      moved_.add(0, {push, pushes.denominator}, column_of(start_->n_ + i));
    return;
  }
  Fractions rates = factor_->solve(pushes.numerators);
  for (Entry& push : pushes.numerators) push.index += start_->n_;
  rates.numerators = combination(1, rates.numerators, rates.denominator, pushes.numerators);
  moved_.add(0, {1, pushes.denominator}, std::make_shared<const FilteredVector>(std::move(rates)));
}

void ParametricSimplex::go_to(const Rational& t, int heading) {
  moved_.advance(t - t_);
  t_ = t;
  heading_ = heading;
}

void ParametricSimplex::tighten(const BoundChange& change) {
  Interval narrower = bounds(change.column);
  narrower[change.side] = change.bound;
  std::erase_if(tightened_, [&](const auto& one) { return one.first == change.column; });
  tightened_.emplace_back(change.column, std::move(narrower));
}

void ParametricSimplex::fix_integers() {
  Box box = *box_;
  for (int j = 0; j < count(box); ++j) {
    if (start_->lp_.program.columns[j].integer && !box[j].is_point())
      box[j] = Interval::point(value(j).numerator());
  }
  box_ = std::make_shared<const Box>(std::move(box));
  tightened_.clear();
}

const Interval& ParametricSimplex::bounds(int variable) const {
  if (variable >= start_->n_) return start_->bounds(variable);
  for (const auto& [column, narrower] : tightened_) {
    if (column == variable) return narrower;
  }
  return (*box_)[variable];
}

const RowMove* ParametricSimplex::move_at(int variable) const {
  return variable < start_->n_ ? nullptr : move_of(*move_, variable - start_->n_);
}

/// Not if it is basic, or has one value for each t.
bool ParametricSimplex::can_enter(int variable) const {
  if (statuses_[variable] == BasisStatus::basic) return false;
  if (!bounds(variable).is_point()) return true;
  const RowMove* move = move_at(variable);
  return move != nullptr &&
         (move->lower != move->upper || statuses_[variable] == BasisStatus::superbasic);
}

Rational ParametricSimplex::value(int variable) const {
  return start_->values_.at(variable) + moved_.value(variable);
}

Rational ParametricSimplex::reduced(int variable) const {
  return start_->reduced_.at(variable) + repriced_.value(variable);
}

Estimate ParametricSimplex::estimated_reduced(int variable) const {
  NearSum sum = repriced_.near_value_at(variable);
  sum.add(start_->near_reduced_[variable]);
  const std::optional<Estimate> estimate = sum.estimate();
  return estimate ? *estimate : Estimate::of(reduced(variable));
}

Rational ParametricSimplex::gap(const Violation& at) const {
  const Rational today = value(at.variable) - *bounds(at.variable)[at.side];
  const RowMove* move = move_at(at.variable);
  return move == nullptr ? today : today - (*move)[at.side] * t_;
}

Rational ParametricSimplex::drift(const Violation& at) const {
  const RowMove* move = move_at(at.variable);
  const Rational own = moved_.speed(at.variable);
  return move == nullptr ? own : own - (*move)[at.side];
}

Estimate ParametricSimplex::estimated_gap(const Violation& at) const {
  const auto [v, side] = at;
  NearSum sum = start_->lp_.near_sums[v].value;
  sum.add(start_->near_gaps_[v][static_cast<int>(side)]);
  if (const RowMove* move = move_at(v)) sum.add(-near_value((*move)[side]) * near_value(t_));
  const std::optional<Estimate> estimate = sum.estimate();
  const bool is_comparable = v >= start_->n_ || bounds(v)[side] == start_->bounds(v)[side];
  return estimate && is_comparable ? *estimate : Estimate::of(gap(at));
}

Estimate ParametricSimplex::estimated_drift(const Violation& at) const {
  NearSum sum = start_->lp_.near_sums[at.variable].speed;
  if (const RowMove* move = move_at(at.variable)) sum.add(-near_value((*move)[at.side]));
  const std::optional<Estimate> estimate = sum.estimate();
  return estimate ? *estimate : Estimate::of(drift(at));
}

/// Tallies how the variables have moved, and lists those that may be out of their bounds.
const std::vector<int>& ParametricSimplex::survey() const {
  NearSums& sums = start_->lp_.near_sums;
  sums.clear();
  moved_.add_to(sums);
  for (const int v : start_->violated_) sums.touch(v);
  for (const RowMove& one : *move_) sums.touch(start_->n_ + one.row);
  for (const auto& [column, narrower] : tightened_) sums.touch(column);
  start_->lp_.budget.spend(300 + 20 * std::ssize(sums.touched()));
  return sums.touched();
}

/// Whether a nonbasic variable keeps to its bounds for every t, since it sits at one of them.
bool ParametricSimplex::is_held(int variable) const {
  if (statuses_[variable] == BasisStatus::basic || statuses_[variable] == BasisStatus::superbasic)
    return false;
  if (variable < start_->n_)
    return std::ranges::none_of(tightened_, [&](const auto& one) { return one.first == variable; });
  return move_at(variable) == nullptr || !bounds(variable).is_finite() || !can_enter(variable);
}

/// A nonbasic variable comes first, as it needs no pivot. Then one that is out of its bounds at t
/// itself, and by the most for its scale.
std::optional<ParametricSimplex::Violation> ParametricSimplex::find_violation() const {
  std::optional<Violation> worst;
  double worst_score = 0;
  for (const int v : survey()) {
    if (is_held(v)) continue;
    for (const Side side : {Side::lower, Side::upper}) {
      if (!bounds(v)[side]) continue;
      Estimate off = estimated_gap({v, side});
      const bool is_at_bound = off.sign == 0;
      if (is_at_bound && heading_ != 0) off = estimated_drift({v, side});
      if (off.sign * (is_at_bound ? heading_ : 1) != wrong_sign(side)) continue;
      if (statuses_[v] != BasisStatus::basic) return Violation{v, side};
      const double size = std::abs(off.value) / start_->lp_.scales[v];
      const double score =
          idle_pivots_ > pivots_before_bland ? -v : (is_at_bound ? -1 / size : size);
      if (worst && !(score > worst_score)) continue;
      worst = Violation{v, side};
      worst_score = score;
    }
  }
  return worst;
}

bool ParametricSimplex::have_sides_crossed() {
  for (const RowMove& one : *move_) {
    const Interval& sides = bounds(start_->n_ + one.row);
    if (one.lower <= one.upper || !sides.is_finite()) continue;
    miss_ = {-sides.width(), one.lower - one.upper};
    const int now = miss_.at(t_).sign();
    if (now > 0 || (now == 0 && heading_ > 0)) return true;
  }
  return false;
}

/// How all the variables change as a nonbasic one rises by 1.
SharedVector ParametricSimplex::column_of(int nonbasic) const {
  auto next = pivots_.end();
  while (next != pivots_.begin() && std::prev(next)->leaving != nonbasic) --next;
  SharedVector column;
  if (next == pivots_.begin()) {
    column = start_->column_of(nonbasic, *factor_);
  } else {
    const Fractions& displaced_by = std::prev(next)->column->exact;
    column = std::make_shared<const FilteredVector>(
        plus_multiple({}, 1 / displaced_by.at(nonbasic), displaced_by));
  }
  std::optional<Fractions> changed;
  for (; next != pivots_.end(); ++next) {
    const Fractions& so_far = changed ? *changed : column->exact;
    const Fractions& along = next->column->exact;
    if (const Rational share = so_far.at(next->leaving); share.sign() != 0)
      changed = plus_multiple(so_far, -share / along.at(next->leaving), along);
  }
  return changed ? std::make_shared<const FilteredVector>(std::move(*changed)) : column;
}

/// How fast a basic variable falls as another rises: for itself, and for all that can enter.
SharedVector ParametricSimplex::row_of(int basic) const {
  // The row is orthogonal to each pivot's column, which gives its entry for the one that left.
  Fractions wanted{{{basic, 1}}};
  bool is_unchanged = factor_ == start_->factor_;
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    const SparseVector& along = pivot->column->exact.numerators;
    Integer product;
    for (const auto& [v, value] : wanted.numerators) product += value * coefficient(along, v);
    const Rational share(-product, wanted.denominator * coefficient(along, pivot->leaving));
    std::erase_if(wanted.numerators,
                  [&](const Entry& one) { return one.index == pivot->entering; });
    wanted = plus_multiple(wanted, share, {{{pivot->leaving, 1}}});
    is_unchanged = is_unchanged && share.sign() == 0;
  }
  if (is_unchanged) return start_->row_of(basic);
  Fractions multipliers = factor_->solve_transposed(wanted.numerators);
  multipliers.denominator *= wanted.denominator;
  return std::make_shared<const FilteredVector>(
      start_->lp_.combination(multipliers, [&](int v) { return v == basic || can_enter(v); }));
}

/// Of equal ratios it takes the shortest column, which keeps the simplex local.
std::optional<int> ParametricSimplex::choose_entering(const FilteredVector& row, Side side) const {
  const SparseVector& entries = row.exact.numerators;
  LeastRatio ratios;
  for (int k = 0; k < count(entries); ++k) {
    const auto& [v, entry] = entries[k];
    const BasisStatus blocked =
        entry.sign() == wrong_sign(side) ? BasisStatus::upper : BasisStatus::lower;
    if (statuses_[v] == blocked || !can_enter(v)) continue;
    const Estimate cost = estimated_reduced(v);
    ratios.add(k, cost.sign == 0 ? 0 : std::abs(cost.value / row.near[k]));
  }
  start_->lp_.budget.spend(20 * std::ssize(entries));
  const auto length = [&](int v) {
    const bool counts = idle_pivots_ <= pivots_before_bland && v < start_->n_;
    return counts ? start_->lp_.columns[v].size() : 0;
  };
  const std::vector<int> contenders = ratios.contenders();
  if (contenders.size() == 1) return entries[contenders.front()].index;
  std::optional<int> best;
  Rational least;
  for (const int k : contenders) {
    const auto& [v, entry] = entries[k];
    Rational ratio = abs(reduced(v));
    if (ratio.sign() != 0) ratio /= abs(entry);
    if (best && (ratio > least || (ratio == least && length(v) >= length(*best)))) continue;
    best = v;
    least = std::move(ratio);
  }
  return best;
}

/// Moves a nonbasic variable, whose reduced cost is `price`, along its column until the violation
/// is mended for every t.
void ParametricSimplex::push_to_bound(const Violation& violation, const Rational& price,
                                      SharedVector column) {
  const Rational effect = -column->exact.at(violation.variable);
  Rational distance = gap(violation) / effect;
  Rational speed = drift(violation) / effect;
  if (price.sign() != 0)
    cost_ = {cost_.intercept + price * (distance - speed * t_), cost_.slope + price * speed};
  moved_.add(std::move(distance), std::move(speed), std::move(column));
  statuses_[violation.variable] = status_at(violation.side);
  idle_pivots_ = price.sign() == 0 ? idle_pivots_ + 1 : 0;
}

void ParametricSimplex::refactor() {
  Basis current = basis();
  factor_ = std::make_shared<ExactFactor>(start_->lp_.columns, current, start_->lp_.budget);
  pivots_.clear();
}

ParametricSimplex::State ParametricSimplex::step() {
  if (have_sides_crossed()) return State::infeasible;
  const std::optional<Violation> violation = find_violation();
  if (!violation) return State::optimal;
  const auto [leaving, side] = *violation;
  if (statuses_[leaving] != BasisStatus::basic) {
    push_to_bound(*violation, reduced(leaving), column_of(leaving));
    return State::pivoting;
  }

  const bool is_long =
      !pivots_.empty() && bit_length(pivots_.back().column->exact.denominator) > long_column_bits;
  if (pivots_.size() >=
      (is_long ? long_pivots_between_factorisations : pivots_between_factorisations))
    refactor();
  const SharedVector row = row_of(leaving);
  const std::optional<int> entering = choose_entering(*row, side);
  if (!entering) {
    const Rational slope = drift(*violation) * wrong_sign(side);
    miss_ = {gap(*violation) * wrong_sign(side) - slope * t_, slope};
    return State::infeasible;
  }
  const Rational price = reduced(*entering);
  pivots_.push_back({*entering, leaving, column_of(*entering)});
  push_to_bound(*violation, price, pivots_.back().column);
  if (price.sign() != 0) repriced_.add(-price / row->exact.at(*entering), 0, row);
  statuses_[*entering] = BasisStatus::basic;
  return State::pivoting;
}

ParametricSimplex::State ParametricSimplex::solve(int most_pivots) {
  State state = step();
  for (int pivots = 0; state == State::pivoting && pivots < most_pivots; ++pivots) state = step();
  return state;
}

std::optional<Rational> ParametricSimplex::reach(int heading) const {
  const auto violation_of = [](int item) {
    return Violation{item / 2, item % 2 == 0 ? Side::lower : Side::upper};
  };
  LeastRatio ratios;
  for (const int v : survey()) {
    if (is_held(v)) continue;
    for (const int item : {2 * v, 2 * v + 1}) {
      const Violation at = violation_of(item);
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
    Rational distance = abs(gap(violation_of(item)) / drift(violation_of(item)));
    if (!least || distance < *least) least = std::move(distance);
  }
  return least ? std::optional(t_ + *least * heading) : std::nullopt;
}

std::optional<Fractional> ParametricSimplex::split() const {
  std::vector<int> suspects = survey();
  suspects.insert(suspects.end(), start_->fractional_.begin(), start_->fractional_.end());
  std::optional<Fractional> drifting;
  for (const int j : suspects) {
    if (j >= start_->n_ || !start_->lp_.program.columns[j].integer) continue;
    const Rational here = value(j);
    if (!here.is_integer()) return Fractional{j, here.floor(), (here - here.floor()).to_double()};
    const int trend = heading_ == 0 ? 0 : moved_.speed(j).sign() * heading_;
    if (trend != 0 && !drifting)
      drifting = {j, here.numerator() - (trend > 0 ? 0 : 1), trend > 0 ? 0.0 : 1.0};
  }
  return drifting;
}

Point ParametricSimplex::point() const {
  return columns_of(plus_multiple(start_->values_, 1, moved_.values()), start_->n_);
}

Point ParametricSimplex::direction() const {
  return columns_of(moved_.speeds(), start_->n_);
}

}  // namespace gnomon
