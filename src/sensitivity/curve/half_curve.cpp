#include "sensitivity/curve/half_curve.hpp"

#include "base/control/effort.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/search/optimize.hpp"
#include "sensitivity/curve/stretch_proof.hpp"

namespace gnomon {

HalfCurve::HalfCurve(Program program, const Rational& least_real_period,
                     const Techniques& techniques, Budget& budget)
    : techniques_(techniques),
      budget_(budget),
      sweep_(std::move(program), techniques, budget),
      least_real_period_(least_real_period) {}

void HalfCurve::start_from(const Point& point, bool is_optimal) {
  sweep_.frontier().offer(point);
  if (!is_optimal) return;
  start_ = point;
  sweep_.accept_up_to(envelope().axis().after(0));
}

void HalfCurve::adopt(const HeadStart& head_start) {
  for (const Segment& segment : head_start.envelope.segments_in({{}, Position::infinity()})) {
    const PointLine& witness = *segment.witness;
    sweep_.frontier().extend(witness.at(segment.span.begin.t), witness.direction());
  }
  sweep_.accept_up_to(head_start.proven);
}

void HalfCurve::start_from_infeasible() {
  sweep_.accept_up_to(envelope().axis().after(0));
}

void HalfCurve::find_ray() {
  if (ray_is_known_) return;
  const Frontier& frontier = sweep_.frontier();
  Program cone = frontier.program().recession_cone();
  cone.columns[frontier.parameter()].bounds = Interval::point(1);
  LpSolution cheapest = solve_lp(cone, budget_);
  if (cheapest.status != LpStatus::optimal) {
    ray_is_known_ = true;
    return;
  }

  Rational unit;
  for (int j = 0; j < count(cone.columns); ++j) {
    if (cone.columns[j].integer) unit = gcd(unit, cheapest.point[j]);
  }
  const Rational period = unit.sign() != 0 ? 1 / unit : least_real_period_;
  for (Rational& rate : cheapest.point) rate *= period;
  ray_ = std::move(cheapest.point);
  ray_is_known_ = true;
}

/// Where several rays are cheapest, the one that the simplex chose may have a needlessly long
/// period.
void HalfCurve::shorten_ray() {
  const int t = sweep_.frontier().parameter();
  if ((*ray_)[t] <= (envelope().axis().is_discrete ? effort::long_period
                                                   : effort::long_period * effort::long_period))
    return;
  const Rational price = *eventual_price();
  Program cone = sweep_.frontier().program().recession_cone();
  cone.rows.push_back(
      {combination(price.denominator(), cone.costs(), -price.numerator(), {{t, 1}}), {.upper = 0}});
  cone = cone.minimising({{t, 1}});
  cone.columns[t] = {.cost = 1, .bounds = {.lower = 1}, .integer = cone.columns[t].integer};
  Incumbent shortest(cone);
  shortest.offer(*ray_);
  optimize(shortest, techniques_, budget_);
  ray_ = shortest.point();
}

std::optional<Rational> HalfCurve::eventual_price() {
  find_ray();
  if (!ray_) return std::nullopt;
  return sweep_.frontier().program().cost_at(*ray_) / (*ray_)[sweep_.frontier().parameter()];
}

// The part near t = 0 and the tail take turns, so that a limit leaves some of each. A flat tail
// goes first: it often shows that nothing changes at all.
bool HalfCurve::trace(const Position& end, std::size_t most_stretches,
                      const std::function<bool()>& is_enough) {
  const auto is_done = [&] { return is_complete_ || proven() >= end || is_enough(); };
  bool near_part_waits = !is_done() && eventual_price() == Rational(0) && end.is_infinite;
  for (std::size_t turn = effort::first_turn_stretches; !is_done();
       turn = std::min(2 * turn, effort::longest_turn_stretches)) {
    if (!std::exchange(near_part_waits, false)) {
      if (sweep_.proven_stretches() >= most_stretches) return false;
      const std::size_t stop = std::min(most_stretches, sweep_.proven_stretches() + turn);
      const Position goal = end.is_infinite ? sweep_.next_leg_end() : end;
      sweep_.advance(tail_start_.value_or(goal),
                     [&] { return is_enough() || sweep_.proven_stretches() >= stop; });
      if (period_) look_for_earlier_threshold();
    }
    if (!tail_start_ && end.is_infinite && !is_enough())
      study_tail(most_stretches, turn * effort::period_share);
    if (tail_start_ && proven() >= *tail_start_) {
      if (period_)
        sweep_.accept_up_to(envelope().axis().after(period_->threshold + period_->period * 2));
      is_complete_ = true;
    }
  }
  return true;
}

void HalfCurve::study_tail(std::size_t most_stretches, std::size_t stretches_this_turn) {
  Frontier& frontier = sweep_.frontier();
  find_ray();
  if (!ray_) {
    std::optional<Point> last = last_solution(
        confined_to(frontier, {proven(), Position::infinity()}), {}, techniques_, budget_);
    if (last) frontier.offer(*last);
    tail_start_ = last ? frontier.axis().after((*last)[frontier.parameter()]) : proven();
    return;
  }
  if (!periodic_) {
    shorten_ray();
    drop_rows_that_gain_slack();
  }
  const Position period_end = frontier.axis().before((*ray_)[frontier.parameter()]);
  const std::size_t stop =
      std::min(most_stretches, periodic_->proven_stretches() + stretches_this_turn);
  periodic_->advance(period_end, [&] { return periodic_->proven_stretches() >= stop; });
  if (periodic_->proven() >= period_end) derive_threshold();
}

void HalfCurve::drop_rows_that_gain_slack() {
  Program program = sweep_.frontier().program();
  dropped_.clear();
  for (int j = 0; j < count(program.columns); ++j) {
    Interval& bounds = program.columns[j].bounds;
    if ((*ray_)[j].sign() != 0 && !bounds.is_free())
      dropped_.push_back({{{j, 1}}, std::exchange(bounds, {})});
  }
  std::erase_if(program.rows, [&](const Row& row) {
    if (dot(row.entries, *ray_).sign() == 0) return false;
    dropped_.push_back(row);
    return true;
  });
  periodic_.emplace(std::move(program), techniques_, budget_);
  if (start_) periodic_->frontier().offer(*start_);
}

/// How many times the ray must be added to a solution of w to make it one of v.
Integer HalfCurve::turns_needed(const Point& point) const {
  Integer turns = 0;
  for (const auto& [entries, sides] : dropped_) {
    const Integer& side = sides.lower ? *sides.lower : *sides.upper;
    turns = std::max(turns, ((side - dot(entries, point)) / dot(entries, *ray_)).ceil());
  }
  return turns;
}

/// Adds the segments, moved along the ray by each number of turns from the first to the last.
void HalfCurve::add_turns(const std::vector<Segment>& segments, const Integer& first,
                          const Integer& last) {
  for (const Segment& segment : segments) {
    for (Integer turns = first; turns <= last; turns += 1) {
      Point point = segment.witness->at(segment.span.begin.t);
      for (int j = 0; j < count(point); ++j) point[j] += (*ray_)[j] * turns;
      sweep_.frontier().extend(point, segment.witness->direction());
    }
  }
}

void HalfCurve::unroll(const Rational& length) {
  const auto& [threshold, period, shift] = *period_;
  const Axis axis = envelope().axis();
  const Integer turns = (length / period).ceil();
  const std::vector<Segment> segments =
      envelope().segments_in({axis.before(threshold), axis.before(threshold + period)});
  if (turns <= 1 || turns * segments.size() > effort::most_unrolled_segments) return;
  add_turns(segments, 3, turns + 1);
  sweep_.accept_up_to(axis.after(threshold + period * (turns + 1)));
}

// The threshold rests on whichever optima of w were found, and may be far too late. But
// v(t + p) <= v(t) + shift, so once v has met w for a whole period it stays there.
void HalfCurve::look_for_earlier_threshold() {
  auto& [threshold, period, shift] = *period_;
  const Axis axis = envelope().axis();
  const Integer turns = (proven().t / period).floor() - 1;
  const Rational start = period * turns;
  if (turns < 0 || start >= threshold) return;
  for (const auto& [span, cost, witness] : first_period_) {
    const Line moved{cost.at(-start) + shift * turns, cost.slope};
    if (!envelope().first_beaten({span.begin.plus(start), span.end.plus(start)}, moved).is_empty())
      return;
  }
  add_turns(envelope().segments_in({axis.before(start), axis.before(start + period)}), 1, 2);
  threshold = start;
  tail_start_ = axis.before(start);
}

void HalfCurve::derive_threshold() {
  Frontier& frontier = sweep_.frontier();
  const Axis axis = frontier.axis();
  const Rational& period = (*ray_)[frontier.parameter()];
  first_period_ =
      periodic_->frontier().envelope().segments_in({axis.before(0), axis.before(period)});
  Integer turns = 0;
  for (const Segment& segment : first_period_) {
    turns = std::max({turns, turns_needed(segment.witness->at(segment.span.begin.t)),
                      turns_needed(segment.witness->at(axis.last(segment.span)))});
    budget_.spend(20 * frontier.program().nonzeros());
  }
  add_turns(first_period_, turns, turns + 2);
  if (!first_period_.empty())
    period_ = Period{period * turns, period, frontier.program().cost_at(*ray_)};
  tail_start_ = axis.before(period * turns);
  periodic_.reset();
}

}  // namespace gnomon
