#include "sensitivity/curve/frontier.hpp"

#include <stdexcept>

#include "mip/lp/exact_simplex.hpp"

namespace gnomon {
namespace {

/// The sides that hold with equality at this value, moved to zero.
Interval active_sides(const Interval& sides, const Rational& value) {
  Interval active;
  for (const Side side : {Side::lower, Side::upper}) {
    if (sides[side] && value == *sides[side]) active[side] = 0;
  }
  return active;
}

}  // namespace

int parameter_of(const Program& program) {
  return static_cast<int>(std::ranges::find_if(program.columns, &Column::parameter) -
                          program.columns.begin());
}

Row fixing_row(int column, const Rational& value) {
  return {{{column, value.denominator()}}, Interval::point(value.numerator())};
}

Frontier::Frontier(Program program, Budget& budget)
    : program_(std::move(program)),
      budget_(budget),
      parameter_(parameter_of(program_)),
      has_continuous_columns_(std::ranges::any_of(
          program_.columns,
          [](const Column& column) { return !column.integer && !column.parameter; })),
      envelope_(Axis{program_.columns[parameter_].integer}) {}

void Frontier::offer(Point point) {
  if (!program_.is_solution(point)) throw std::logic_error("a sweep offered a false solution");
  if (has_continuous_columns_) follow_with_continuous_columns(point);
  Point direction(point.size());
  direction[parameter_] = 1;
  extend(point, direction);
  if (!axis().is_discrete) return;

  for (const int side : {-1, 1}) {
    const Rational next = point[parameter_] + side;
    const Segment* neighbour = envelope_.stretch_from(axis().before(next)).segment;
    if (neighbour == nullptr) continue;
    Point difference = neighbour->witness->at(next);
    for (int j = 0; j < count(point); ++j) difference[j] = (difference[j] - point[j]) * side;
    if (difference != direction) extend(point, difference);
  }
}

void Frontier::extend(const Point& point, const Point& direction) {
  const Rational& t = point[parameter_];
  const Rational slope = program_.cost_at(direction);
  envelope_.insert({feasible_span(point, direction),
                    {program_.cost_at(point) - slope * t, slope},
                    std::make_shared<const PointLine>(point, t, direction)});
  budget_.spend(10 * (program_.nonzeros() + std::ssize(point)));
}

Span Frontier::feasible_span(const Point& point, const Point& direction) const {
  Span span{settled_, Position::infinity()};
  const auto respect = [&](const Interval& sides, const Rational& value, const Rational& rate) {
    const Line moving{value - rate * point[parameter_], rate};
    if (sides.lower && !span.is_empty())
      span = axis().where_positive(span, moving - Line{*sides.lower}, true);
    if (sides.upper && !span.is_empty())
      span = axis().where_positive(span, Line{*sides.upper} - moving, true);
  };
  for (int j = 0; j < count(point); ++j) {
    if (direction[j].sign() != 0) respect(program_.columns[j].bounds, point[j], direction[j]);
  }
  for (const auto& [entries, sides] : program_.rows) {
    const Rational rate = dot(entries, direction);
    if (rate.sign() != 0) respect(sides, dot(entries, point), rate);
  }
  return span;
}

/// With the integer columns fixed, the least cost is a convex function of t. Moves the point to
/// its best for its own t, and adds the linear piece on each side.
void Frontier::follow_with_continuous_columns(Point& point) {
  Program fixed = program_;
  for (int j = 0; j < count(point); ++j) {
    if (fixed.columns[j].integer) fixed.columns[j].bounds = Interval::point(point[j].numerator());
  }
  fixed.rows.push_back(fixing_row(parameter_, point[parameter_]));
  point = solve_lp(fixed, budget_).point;

  Program cone = tangent_cone(point);
  std::optional<Basis> basis;
  for (const int sign : {1, -1}) {
    cone.columns[parameter_].bounds = Interval::point(sign);
    LpSolution best = basis ? solve_exactly(cone, *basis, budget_) : solve_lp(cone, budget_);
    basis = std::move(best.basis);
    if (best.status != LpStatus::optimal) continue;
    for (Rational& rate : best.point) rate *= sign;
    extend(point, best.point);
  }
}

/// The directions in which the continuous columns and t can move a little way from the point.
Program Frontier::tangent_cone(const Point& point) const {
  Program cone{program_.columns, {}};
  for (int j = 0; j < count(point); ++j) {
    Column& column = cone.columns[j];
    column.bounds = column.integer ? Interval::point(0) : active_sides(column.bounds, point[j]);
  }
  for (const auto& [entries, sides] : program_.rows) {
    Interval active = active_sides(sides, dot(entries, point));
    if (!active.is_free()) cone.rows.push_back({entries, std::move(active)});
  }
  return cone;
}

}  // namespace gnomon
