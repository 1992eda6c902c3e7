#include "mip/parametric_lp/parametric_simplex.hpp"

#include <cassert>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/lp/exact_vertex.hpp"

namespace gnomon {
namespace {

/// The columns' part of a vector by variable.
Point columns_of(const Fractions& vector, int n) {
  Point point(n);
  for (const auto& [v, value] : vector.numerators) {
    if (v != cost_index && v < n) point[v] = Rational(value, vector.denominator);
  }
  return point;
}

}  // namespace

ParametricSimplex::ParametricSimplex(std::shared_ptr<const ExactBasis> start,
                                     std::shared_ptr<const SideMove> move)
    : start_(std::move(start)),
      move_(std::move(move)),
      box_(start_->box_),
      tableau_(start_->tableau_),
      statuses_(start_->statuses_),
      values_(LazySum::from_origin(start_->values_)),
      reduced_(LazySum::from_origin(start_->reduced_)) {
  // A row sum that sits at a moving side goes with it.
  Fractions pushes;
  for (const RowMove& one : *move_) {
    const int v = start_->n_ + one.row;
    if (statuses_[v] == BasisStatus::lower || statuses_[v] == BasisStatus::upper)
      pushes = plus_multiple(pushes, one[side_of(statuses_[v])], {{{v, 1}}});
  }
  if (pushes.numerators.size() > 1) {
    speeds_ = LazySum(tableau_->completed(pushes));
  } else if (!pushes.numerators.empty()) {
    const auto& [v, push] = pushes.numerators.front();
    speeds_ = LazySum(tableau_->line_of(v), {push, pushes.denominator});
  }
}

const Line& ParametricSimplex::cost() const {
  if (!cost_) cost_ = {has_repriced_ ? values_.at(cost_index) : start_->cost_, slope()};
  return *cost_;
}

void ParametricSimplex::charge(Ticks ticks) const {
  work_ += ticks;
  start_->lp_.budget.spend(ticks);
}

void ParametricSimplex::go_to(const Rational& t, int heading) {
  t_ = t;
  heading_ = heading;
}

void ParametricSimplex::tighten(const BoundChange& change) {
  Interval narrower = bounds(change.column);
  narrower[change.side] = change.bound;
  assert(!narrower.is_empty());
  std::erase_if(tightened_, [&](const auto& one) { return one.first == change.column; });
  tightened_.emplace_back(change.column, std::move(narrower));
  is_narrowed_ = true;
}

void ParametricSimplex::fix_integers() {
  Box box = *box_;
  for (int j = 0; j < count(box); ++j) {
    if (start_->lp_.program.columns[j].integer && !box[j].is_point())
      box[j] = Interval::point(value(j).numerator());
  }
  box_ = std::make_shared<const Box>(std::move(box));
  tightened_.clear();
  is_narrowed_ = true;
}

[[gnu::always_inline]] inline const Interval& ParametricSimplex::bounds(int variable) const {
  return is_narrowed_ ? narrowed_bounds(variable) : start_->bounds(variable);
}

const Interval& ParametricSimplex::narrowed_bounds(int variable) const {
  if (variable >= start_->n_) return start_->bounds(variable);
  for (const auto& [column, narrower] : tightened_) {
    if (column == variable) return narrower;
  }
  return (*box_)[variable];
}

[[gnu::always_inline]] inline const RowMove* ParametricSimplex::move_at(int variable) const {
  const int row = variable - start_->n_;
  const bool is_apart = move_->empty() || row < move_->front().row || row > move_->back().row;
  return is_apart ? nullptr : move_of(*move_, row);
}

Rational ParametricSimplex::speed_of(const Bound& bound) const {
  const RowMove* move = move_at(bound.variable);
  return move == nullptr ? 0 : (*move)[bound.side];
}

/// Not if it is basic, or has one value for each t.
[[gnu::always_inline]] inline bool ParametricSimplex::can_enter(int variable) const {
  if (statuses_[variable] == BasisStatus::basic) return false;
  if (!bounds(variable).is_point()) return true;
  const RowMove* move = move_at(variable);
  return move != nullptr &&
         (move->lower != move->upper || statuses_[variable] == BasisStatus::superbasic);
}

Rational ParametricSimplex::value(int variable) const {
  return t_.sign() == 0 ? values_.at(variable) : values_.at(variable) + speeds_.at(variable) * t_;
}

LeastRatio::Exact ParametricSimplex::room_within(const Bound& bound) const {
  const auto [v, side] = bound;
  const Rational speed = speed_of(bound);
  charge(values_.entry_ticks() + speeds_.entry_ticks());
  LeastRatio::Exact exact{values_.excess(v, *bounds(v)[side]), speeds_.excess(v, speed)};
  if (!speed.is_integer()) exact.room *= speed.denominator();
  Integer& turned = side == Side::lower ? exact.fall : exact.room;
  turned = -turned;
  return exact;
}

int ParametricSimplex::sign_of_room(const Bound& bound) const {
  const auto [room, fall] = room_within(bound);
  if (t_.sign() == 0 || fall == 0) return room.sign();
  const Integer loss = fall * t_.numerator() * values_.denominator();
  return (room * t_.denominator() * speeds_.denominator() - loss).sign();
}

Rational ParametricSimplex::root_of(const Bound& bound) const {
  const auto [room, fall] = room_within(bound);
  return {room * speeds_.denominator(), fall * values_.denominator()};
}

[[gnu::always_inline]] inline NearSum ParametricSimplex::near_room(const Bound& bound,
                                                                   double t) const {
  const auto [v, side] = bound;
  NearSum room = start_->lp_.near_sums[v].value;
  if (!is_narrowed_ || bounds(v)[side] == start_->bounds(v)[side]) {
    room.add(start_->near_gaps_[v][static_cast<int>(side)]);
  } else {
    const auto& [numerators, denominator] = start_->values_->exact;
    room.add(near_quotient(coefficient(numerators, v), denominator));
    room.add(-near_quotient(*bounds(v)[side], 1));
  }
  if (side == Side::upper) room.negate();
  if (t != 0) room.add(near_fall(bound), -t);
  return room;
}

[[gnu::always_inline]] inline NearSum ParametricSimplex::near_fall(const Bound& bound) const {
  NearSum fall = start_->lp_.near_sums[bound.variable].speed;
  if (const RowMove* move = move_at(bound.variable)) fall.add(-near_value((*move)[bound.side]));
  if (bound.side == Side::lower) fall.negate();
  return fall;
}

/// Tallies how the variables have moved, and lists those that may be out of their bounds.
const std::vector<int>& ParametricSimplex::survey() const {
  NearSums& sums = start_->lp_.near_sums;
  sums.clear();
  const Ticks terms =
      values_.add_to(sums, &NearSums::Sums::value) + speeds_.add_to(sums, &NearSums::Sums::speed);
  for (const int v : start_->violated_) sums.touch(v);
  for (const RowMove& one : *move_) sums.touch(start_->n_ + one.row);
  for (const auto& [column, narrower] : tightened_) sums.touch(column);
  charge(300 + 2 * terms + 15 * std::ssize(sums.touched()));
  return sums.touched();
}

/// Whether a nonbasic variable keeps to its bounds for every t, since it sits at one of them.
[[gnu::always_inline]] inline bool ParametricSimplex::is_held(int variable) const {
  if (statuses_[variable] == BasisStatus::basic || statuses_[variable] == BasisStatus::superbasic)
    return false;
  if (variable < start_->n_)
    return std::ranges::none_of(tightened_, [&](const auto& one) { return one.first == variable; });
  return move_at(variable) == nullptr || !bounds(variable).is_finite() || !can_enter(variable);
}

bool ParametricSimplex::uses_bland() const {
  return idle_pivots_ > effort::parametric_pivots_before_bland;
}

/// A nonbasic variable comes first, as it needs no pivot. Then one that is out of its bounds at t
/// itself, and by the most for its scale. The caller may know that there is none of those.
std::optional<ParametricSimplex::Bound> ParametricSimplex::find_violation(bool is_feasible) const {
  const double t = near_value(t_);
  std::optional<Bound> worst;
  double worst_score = 0;
  for (const int v : survey()) {
    if (is_held(v)) continue;
    for (const Side side : {Side::lower, Side::upper}) {
      if (!bounds(v)[side]) continue;
      const NearSum fall = near_fall({v, side});
      std::optional<int> fall_sign = fall.sign();
      if (is_feasible && fall_sign && *fall_sign * heading_ <= 0) continue;
      const NearSum room = near_room({v, side}, t);
      std::optional<int> room_sign = room.sign();
      if (room_sign == 1) continue;
      if (!fall_sign)
        fall_sign = speeds_.excess(v, speed_of({v, side})).sign() * (side == Side::lower ? -1 : 1);
      if (is_feasible && *fall_sign * heading_ <= 0) continue;
      if (!room_sign) room_sign = sign_of_room({v, side});
      if (room_sign == 1 || (room_sign == 0 && *fall_sign * heading_ <= 0)) continue;
      if (statuses_[v] != BasisStatus::basic) return Bound{v, side};
      const double size = std::abs((room_sign == 0 ? fall : room).value()) / start_->lp_.scales[v];
      const double score = uses_bland() ? -v : (room_sign == 0 ? -1 / size : size);
      if (worst && !(score > worst_score)) continue;
      worst = Bound{v, side};
      worst_score = score;
    }
  }
  return worst;
}

/// The bound that is met first as t goes up or down. Of those that tie, it takes the one that
/// find_violation() would.
std::optional<ParametricSimplex::Bound> ParametricSimplex::first_reached(int heading) const {
  const auto bound_of = [](int item) {
    return Bound{item / 2, item % 2 == 0 ? Side::lower : Side::upper};
  };
  const double t = near_value(t_);
  LeastRatio ratios;
  for (const int v : survey()) {
    if (is_held(v)) continue;
    for (const int item : {2 * v, 2 * v + 1}) {
      const Bound bound = bound_of(item);
      if (!bounds(v)[bound.side]) continue;
      NearSum fall = near_fall(bound);
      if (heading < 0) fall.negate();
      if (!(fall.high() <= 0)) ratios.add(item, near_room(bound, t), fall);
    }
  }
  const auto exact = [&](int item) {
    LeastRatio::Exact room = room_within(bound_of(item));
    if (heading < 0) room.fall = -room.fall;
    return room;
  };
  const std::optional<int> first = ratios.least(exact, [&](int item) {
    const double speed = std::abs(near_fall(bound_of(item)).value());
    return uses_bland() ? 0 : -speed / start_->lp_.scales[item / 2];
  });
  return first ? std::optional(bound_of(*first)) : std::nullopt;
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

/// As in an ExactTableau, at this basis: the product form of the inverse, on lazy sums.
LazySum ParametricSimplex::line_of(int variable) const {
  const bool is_row = statuses_[variable] == BasisStatus::basic;
  const auto line = is_row ? &Pivot::row : &Pivot::column;
  const auto key = is_row ? &Pivot::entering : &Pivot::leaving;
  int next = count(pivots_);
  while (next > 0 && *pivots_[next - 1].*key != variable) --next;
  LazySum sum = next == 0 ? LazySum(tableau_->line_of(variable)) : *pivots_[next - 1].*line;
  for (; next < count(pivots_); ++next)
    charge(sum.eliminate(*pivots_[next].*key, 0, *pivots_[next].*line));
  return sum;
}

/// Of equal ratios it takes the largest pivot for its scale, which leads to the fewest more.
std::optional<int> ParametricSimplex::choose_entering(const LazySum& row, Side side) const {
  NearSums& sums = start_->lp_.near_sums;
  sums.clear();
  Ticks terms = row.add_to(sums, &NearSums::Sums::speed);
  const int entries = count(sums.touched());
  terms += reduced_.add_to(sums, &NearSums::Sums::value);
  charge(2 * terms + 15 * Ticks{entries});

  // A superbasic variable may go either way, and its reduced cost is zero.
  const auto is_turned = [&](int v, bool is_negative) {
    return statuses_[v] == BasisStatus::superbasic ? is_negative : statuses_[v] == status_at(side);
  };
  LeastRatio ratios;
  for (int k = 0; k < entries; ++k) {
    const int v = sums.touched()[k];
    if (!can_enter(v)) continue;
    auto [price, entry, is_touched] = sums[v];
    price.add(start_->near_reduced_[v]);
    if (price.value() < 0) price.negate();
    if (is_turned(v, entry.value() < 0)) entry.negate();
    ratios.add(v, price, entry);
  }
  const auto exact = [&](int v) {
    charge(row.entry_ticks() + reduced_.entry_ticks());
    const Integer entry = row.numerator(v);
    return LeastRatio::Exact{abs(reduced_.numerator(v)), is_turned(v, entry < 0) ? -entry : entry};
  };
  return ratios.least(exact, [&](int v) {
    return uses_bland() ? 0 : -std::abs(sums[v].speed.value()) * start_->lp_.scales[v];
  });
}

/// Moves a nonbasic variable along its column until this bound is met for every t.
void ParametricSimplex::push_to(const Bound& bound, LazySum& column, Meeting meeting) {
  const auto [v, side] = bound;
  ++idle_pivots_;
  if (column.numerator(cost_index) != 0) {
    if (meeting == Meeting::ahead) go_to(root_of(bound), 1);
    idle_pivots_ = 0;
    has_repriced_ = true;
    cost_.reset();
  }
  column.normalise(v);
  charge(values_.eliminate(v, *bounds(v)[side], column));
  charge(speeds_.eliminate(v, speed_of(bound), column));
  statuses_[v] = status_at(side);
}

/// Puts a variable at this bound, by a pivot if it is basic. A pivot that leaves the cost as it is
/// needs no exact t, so only another goes ahead to where the bound is reached.
ParametricSimplex::State ParametricSimplex::mend(const std::optional<Bound>& bound,
                                                 Meeting meeting) {
  const bool is_basic = bound && statuses_[bound->variable] == BasisStatus::basic;
  if (meeting == Meeting::ahead && !is_basic) go_to(root_of(*bound), 1);
  if (have_sides_crossed()) return State::infeasible;
  if (!bound) return State::optimal;
  if (is_basic && pivots_.size() >= effort::parametric_pivots_between_factorisations) {
    Basis current = basis();
    tableau_ = std::make_shared<ExactTableau>(start_->lp_, box_, current);
    assert(current == basis());
    pivots_.clear();
  }
  LazySum line = line_of(bound->variable);
  if (!is_basic) {
    push_to(*bound, line, Meeting::here);
    return State::pivoting;
  }
  const std::optional<int> entering = choose_entering(line, bound->side);
  if (!entering) {
    if (meeting == Meeting::ahead) go_to(root_of(*bound), 1);
    const auto [room, fall] = room_within(*bound);
    miss_ = {{-room, values_.denominator()}, {fall, speeds_.denominator()}};
    return State::infeasible;
  }
  LazySum column = line_of(*entering);
  push_to(*bound, column, meeting);
  line.normalise(*entering);
  if (idle_pivots_ == 0) charge(reduced_.eliminate(*entering, 0, line));
  assert(reduced_.numerator(*entering) == 0);
  statuses_[*entering] = BasisStatus::basic;
  pivots_.push_back(std::make_shared<const Pivot>(
      Pivot{*entering, bound->variable, std::move(column), std::move(line)}));
  return State::pivoting;
}

ParametricSimplex::State ParametricSimplex::step() {
  return mend(find_violation(false), Meeting::here);
}

ParametricSimplex::State ParametricSimplex::solve(int most_pivots) {
  State state = step();
  for (int pivots = 0; state == State::pivoting && pivots < most_pivots; ++pivots) state = step();
  return state;
}

std::optional<Rational> ParametricSimplex::reach(int heading) const {
  const std::optional<Bound> first = first_reached(heading);
  return first ? std::optional(root_of(*first)) : std::nullopt;
}

std::optional<ParametricSimplex::State> ParametricSimplex::pass_breakpoint(Ticks most_work) {
  const Ticks before = work_;
  State state = State::pivoting;
  for (bool has_turned = false; state == State::pivoting && work_ - before < most_work;) {
    const std::optional<Bound> bound = has_turned ? find_violation(true) : first_reached(1);
    if (!has_turned && !bound) return std::nullopt;
    state = mend(bound, has_turned ? Meeting::here : Meeting::ahead);
    has_turned = has_turned || idle_pivots_ == 0;
  }
  return state;
}

std::optional<Fractional> ParametricSimplex::split() const {
  std::vector<int> suspects = survey();
  suspects.insert(suspects.end(), start_->fractional_.begin(), start_->fractional_.end());
  std::optional<Fractional> drifting;
  for (const int j : suspects) {
    if (j >= start_->n_ || !start_->lp_.program.columns[j].integer) continue;
    const Rational here = value(j);
    if (!here.is_integer()) return Fractional{j, here.floor(), (here - here.floor()).to_double()};
    const int trend = heading_ == 0 ? 0 : speeds_.numerator(j).sign() * heading_;
    if (trend != 0 && !drifting)
      drifting = {j, here.numerator() - (trend > 0 ? 0 : 1), trend > 0 ? 0.0 : 1.0};
  }
  return drifting;
}

Point ParametricSimplex::point() const {
  return columns_of(plus_multiple(values_.multiplied_out(), t_, speeds_.multiplied_out()),
                    start_->n_);
}

Point ParametricSimplex::direction() const {
  return columns_of(speeds_.multiplied_out(), start_->n_);
}

Point ParametricSimplex::duals() const {
  std::vector<Integer> by_row(start_->lp_.program.rows.size());
  for (auto& [v, value] : reduced_.multiplied_out().numerators) {
    if (v >= start_->n_) by_row[v - start_->n_] = std::move(value);
  }
  return in_lowest_terms(by_row, reduced_.denominator(), start_->lp_.budget);
}

}  // namespace gnomon
