#include "mip/verified/ball_vertex.hpp"

#include "mip/verified/exact_lines.hpp"
#include "mip/verified/refinement.hpp"

namespace gnomon {
namespace {

int slot_of(Side side) {
  return static_cast<int>(side);
}

/// A nonbasic variable sits at a bound that it has, if it has any.
Basis at_real_bounds(const BallProgram& lp, Basis basis) {
  for (int v = 0; v < lp.variables(); ++v) {
    if (basis[v] == Place::basic || lp.bounds(v).is_finite()) continue;
    basis[v] = lp.bounds(v).upper ? Place::at_upper : Place::at_lower;
  }
  return basis;
}

std::optional<Side> nearest_origin(const BallProgram& lp, int variable, const Ball& value) {
  std::optional<Side> origin;
  double least = std::abs(value.high);
  for (const Side side : {Side::upper, Side::lower}) {
    const double distance = std::abs(value.high - lp.ends[variable][slot_of(side)].high);
    if (!lp.bounds(variable)[side] || distance > least) continue;
    origin = side;
    least = distance;
  }
  return origin;
}

BallLine balls_of(const Line& line) {
  return {Ball::of(line.intercept), Ball::of(line.slope)};
}

GNOMON_FUSED void add_product(Ball& sum, const Ball& a, const Ball& b) {
  if (!a.is_zero() && !b.is_zero()) sum = minus_product(sum, -a, b);
}

}  // namespace

BallVertex::BallVertex(const BallProgram& lp, const Basis& basis, const BallVertex* earlier,
                       Budget& budget)
    : tableau_(lp, at_real_bounds(lp, basis), earlier == nullptr ? nullptr : &earlier->tableau_,
               budget),
      move_(std::make_shared<const SideMove>()),
      values_(lp.variables()),
      filter_(lp.variables()),
      freedom_(lp.variables()),
      value_log_{std::vector<char>(lp.variables())},
      reduced_log_{std::vector<char>(lp.variables())} {
  for (int v = 0; v < lp.variables(); ++v) {
    const Side side = tableau_.basis()[v] == Place::at_upper ? Side::upper : Side::lower;
    if (!tableau_.is_basic(v) && lp.bounds(v)[side]) values_[v].origin = side;
  }
  BallVector nonbasic;
  for (int v = 0; v < lp.variables(); ++v) {
    const Ball value = end(v, values_[v].origin).base;
    if (!value.is_zero()) nonbasic.push_back({v, value});
  }
  std::vector<Ball> rough(lp.variables());
  for (const auto& [v, value] : tableau_.times(nonbasic)) rough[v] = value;
  for (int v = 0; v < lp.variables(); ++v) {
    if (tableau_.is_basic(v)) values_[v].origin = nearest_origin(lp, v, rough[v]);
  }
  const std::vector<Ball> offsets = fresh_offsets(&Line::intercept);
  for (int v = 0; v < lp.variables(); ++v) {
    if (tableau_.is_basic(v))
      values_[v].offset.base = tighter(offsets[v], rough[v] - end(v, values_[v].origin).base);
    note_value(v);
  }
  filter_.clear();
  reduced_ = refined_reduced_costs(tableau_);
}

BallVertex::BallVertex(BallVertex other, Budget& budget) : BallVertex(std::move(other)) {
  tableau_ = BallTableau(std::move(tableau_), budget);
}

/// The bases or the speeds, by variable.
std::vector<Ball> BallVertex::fresh_offsets(Rational Line::*part) {
  std::vector<Rational> origins;
  origins.reserve(lp().variables());
  for (int v = 0; v < lp().variables(); ++v)
    origins.push_back(exact_end(v, values_[v].origin).*part);
  return refined_offsets(tableau_, origins);
}

const RowMove* BallVertex::move_at(int variable) const {
  return variable < lp().n ? nullptr : move_of(*move_, variable - lp().n);
}

Line BallVertex::exact_end(int variable, std::optional<Side> side) const {
  if (!side) return {};
  const RowMove* move = move_at(variable);
  return {*lp().bounds(variable)[*side], move == nullptr ? 0 : (*move)[*side]};
}

BallLine BallVertex::end(int variable, std::optional<Side> side) const {
  if (!side) return {};
  const RowMove* move = move_at(variable);
  return {lp().ends[variable][slot_of(*side)], move == nullptr ? Ball{} : Ball::of((*move)[*side])};
}

const BallVertex::Value& BallVertex::current(int variable) {
  Value& value = values_[variable];
  if (value.shifts == count(shifts_) || !tableau_.is_basic(variable)) return value;
  value_log_.save(variable, value);
  for (; value.shifts < count(shifts_); ++value.shifts) {
    const auto& [column, amount] = shifts_[value.shifts];
    const Ball entry = entry_at(*column, variable);
    add_product(value.offset.base, entry, amount.base);
    add_product(value.offset.speed, entry, amount.speed);
  }
  return value;
}

void BallVertex::set_value(int variable, const BallLine& offset, std::optional<Side> origin) {
  if (!move_->empty()) value_log_.save(variable, values_[variable]);
  values_[variable] = {offset, origin, count(shifts_)};
  note_value(variable);
}

/// Brings the filter and the variable's freedom in line with its value.
void BallVertex::note_value(int variable) {
  const Value& value = values_[variable];
  const Interval& bounds = lp().bounds(variable);
  const RowMove* move = move_at(variable);
  const bool is_stuck = tableau_.is_basic(variable) ||
                        (bounds.is_point() && (move == nullptr || move->lower == move->upper));
  freedom_[variable] = is_stuck ? 0
                                : (value.origin == Side::upper ? 0 : rises) |
                                      (value.origin == Side::lower ? 0 : falls);
  if (move != nullptr) return filter_.suspect(variable);
  std::array<std::optional<Ball>, 2> rooms;
  for (const Side side : {Side::lower, Side::upper}) {
    if (bounds[side]) rooms[slot_of(side)] = room_of(variable, value, side).base;
  }
  filter_.set(variable, rooms, value.offset.speed);
}

void BallVertex::set_reduced(int variable, const Ball& reduced) {
  if (!move_->empty()) reduced_log_.save(variable, reduced_[variable]);
  reduced_[variable] = reduced;
}

void BallVertex::rewind() {
  tableau_.rewind();
  move_ = std::make_shared<const SideMove>();
  shifts_.clear();
  for (const auto& [v, value] : value_log_.entries) {
    values_[v] = value;
    value_log_.has[v] = 0;
    note_value(v);
  }
  for (const auto& [v, reduced] : reduced_log_.entries) {
    reduced_[v] = reduced;
    reduced_log_.has[v] = 0;
  }
  value_log_.entries.clear();
  reduced_log_.entries.clear();
  filter_.clear();
  repricing_.reset();
  cost_change_ = {};
}

void BallVertex::shift(SharedBalls column, const BallLine& amount) {
  filter_.add(*column, amount);
  const std::ptrdiff_t entries = std::ssize(*column);
  shifts_.push_back({std::move(column), amount});
  tableau_.budget().spend(200 + 10 * entries);
}

/// By nonbasic variable.
BallVector BallVertex::rates_of_sides() const {
  BallVector rates;
  for (const RowMove& one : *move_) {
    const int v = lp().n + one.row;
    const Ball rate = tableau_.is_basic(v) ? Ball{} : end(v, values_[v].origin).speed;
    if (!rate.is_zero()) rates.push_back({v, rate});
  }
  return rates;
}

void BallVertex::set_move(std::shared_ptr<const SideMove> move) {
  rewind();
  move_ = std::move(move);
  for (const RowMove& one : *move_) {
    const int v = lp().n + one.row;
    auto [offset, origin, shifts] = values_[v];
    if (tableau_.is_basic(v)) {
      offset.speed = -end(v, origin).speed;
    } else if (lp().bounds(v).is_point() && one.lower != one.upper) {
      // The sides part, and the row goes with the one that holds it.
      origin = reduced_sign(v) < 0 ? Side::upper : Side::lower;
      tableau_.set_place(v, origin == Side::upper ? Place::at_upper : Place::at_lower);
    }
    set_value(v, offset, origin);
  }
  const BallVector rates = rates_of_sides();
  for (const auto& [v, rate] : rates) add_product(cost_change_.speed, rate, reduced_[v]);
  if (rates.size() == 1) shift(tableau_.column(rates[0].index), {{}, rates[0].value});
  if (rates.size() > 1) shift(std::make_shared<const BallVector>(tableau_.times(rates)), {{}, {1}});
}

BallLine BallVertex::value(int variable) {
  const auto& [offset, origin, shifts] = current(variable);
  const BallLine start = end(variable, origin);
  return {start.base + offset.base, start.speed + offset.speed};
}

Line BallVertex::exact_value(int variable) {
  const auto [offset, origin, shifts] = current(variable);
  Line start = exact_end(variable, origin);
  if (offset.base.is_zero() && offset.speed.is_zero()) return start;
  const auto [entries, denominator] = exact_row(tableau_, variable);
  Line sum;
  for (const auto& [v, entry] : entries) {
    const Line part = exact_end(v, values_[v].origin);
    sum = {sum.intercept + part.intercept * entry, sum.slope + part.slope * entry};
  }
  sum = {sum.intercept / denominator, sum.slope / denominator};
  set_value(variable, balls_of(sum - start), origin);
  return sum;
}

BallLine BallVertex::room_of(int variable, const Value& value, Side side) const {
  BallLine above = value.offset;
  if (value.origin != side) {
    const BallLine from = end(variable, value.origin);
    const BallLine bound = end(variable, side);
    const RowMove* move = move_at(variable);
    if (!value.origin || !lp().bounds(variable).is_point())
      above.base = above.base + (from.base - bound.base);
    if (move != nullptr && (!value.origin || move->lower != move->upper))
      above.speed = above.speed + (from.speed - bound.speed);
  }
  return side == Side::lower ? above : -above;
}

BallLine BallVertex::room(int variable, Side side) {
  return room_of(variable, current(variable), side);
}

// The variable is measured from this bound afterwards, which keeps a zero exact.
Line BallVertex::exact_room(int variable, Side side) {
  const Line above = exact_value(variable) - exact_end(variable, side);
  if (tableau_.is_basic(variable)) set_value(variable, balls_of(above), side);
  return side == Side::lower ? above : Line{} - above;
}

int BallVertex::trend(int variable, Side side) {
  if (const std::optional<int> sign = room(variable, side).speed.sign()) return *sign;
  if (move_->size() > 1 || move_at(variable) != nullptr)
    return exact_room(variable, side).slope.sign();
  const int moved = lp().n + move_->front().row;
  Rational speed = tableau_.is_basic(moved) ? 0 : exact_end(moved, values_[moved].origin).slope;
  if (speed != 0) speed *= exact_entry(tableau_, variable, moved);
  set_value(variable, {values_[variable].offset.base, Ball::of(speed)}, values_[variable].origin);
  return side == Side::lower ? speed.sign() : -speed.sign();
}

Rational BallVertex::exact_reduced(int variable) {
  if (reduced(variable).is_zero()) return 0;
  Rational exact = exact_reduced_cost(tableau_, variable);
  set_reduced(variable, Ball::of(exact));
  return exact;
}

int BallVertex::reduced_sign(int variable) {
  const std::optional<int> sign = reduced(variable).sign();
  return sign ? *sign : exact_reduced(variable).sign();
}

void BallVertex::sharpen_slope() {
  Rational slope;
  for (const auto& [v, rate] : rates_of_sides())
    slope += exact_reduced(v) * exact_end(v, values_[v].origin).slope;
  cost_change_.speed = Ball::of(slope);
}

void BallVertex::pivot(int entering, int leaving, Side side, SharedBalls row) {
  SharedBalls column = tableau_.column(entering);
  const Ball reciprocal = inverse(entry_at(*column, leaving));
  if (!reciprocal.sign()) throw Undecided();
  const BallLine lack = side == Side::lower ? -room(leaving, side) : room(leaving, side);
  const BallLine amount{lack.base * reciprocal, lack.speed * reciprocal};
  const Ball price = reduced(entering);
  cost_change_ = {cost_change_.base + price * amount.base,
                  cost_change_.speed + price * amount.speed};
  tableau_.pivot(entering, leaving, side == Side::lower ? Place::at_lower : Place::at_upper,
                 column);
  shift(std::move(column), amount);
  set_value(entering, amount, values_[entering].origin);
  set_value(leaving, {}, side);
  if (!price.is_zero()) repricing_ = {leaving, price * reciprocal, std::move(row)};
  set_reduced(entering, {});
}

void BallVertex::reprice() {
  if (!repricing_) return;
  const auto [leaving, step, row] = *std::exchange(repricing_, std::nullopt);
  const auto set_feasible = [&](int v, const Ball& reduced) {
    set_reduced(v, reduced);
    if (!can_move(v)) return;
    if (const int sign = reduced_sign(v); sign != 0 && can_move(v, -sign)) throw Undecided();
  };
  set_feasible(leaving, step);
  for (const auto& [v, entry] : *row) {
    if (v != leaving && !tableau_.is_basic(v))
      set_feasible(v, minus_product(reduced_[v], step, entry));
  }
  tableau_.budget().spend(2 * ball_ticks * std::ssize(*row));
}

void BallVertex::refactor() {
  reprice();
  for (int v = 0; v < lp().variables(); ++v) current(v);
  shifts_.clear();
  tableau_.refactor();
  const std::vector<Ball> bases = fresh_offsets(&Line::intercept);
  const std::vector<Ball> speeds = fresh_offsets(&Line::slope);
  const std::vector<Ball> fresh_reduced = refined_reduced_costs(tableau_);
  for (int v = 0; v < lp().variables(); ++v) {
    if (!tableau_.is_basic(v)) {
      set_reduced(v, tighter(reduced_[v], fresh_reduced[v]));
      continue;
    }
    const auto& [offset, origin, shifts] = values_[v];
    set_value(v, {tighter(offset.base, bases[v]), tighter(offset.speed, speeds[v])}, origin);
  }
  Ball slope;
  for (const auto& [v, rate] : rates_of_sides()) add_product(slope, rate, reduced_[v]);
  cost_change_.speed = tighter(cost_change_.speed, slope);
  tableau_.budget().spend(6 * ball_ticks * Ticks{lp().variables()});
}

}  // namespace gnomon
