#include "sensitivity/curve/frontier.hpp"

#include <cassert>
#include <stdexcept>

#include "sensitivity/curve/moving_rows.hpp"

namespace gnomon {

int parameter_of(const Program& program) {
  return static_cast<int>(std::ranges::find_if(program.columns, &Column::parameter) -
                          program.columns.begin());
}

Frontier::Frontier(Program program, Budget& budget)
    : program_(std::move(program)),
      budget_(budget),
      parameter_(parameter_of(program_)),
      envelope_(Axis{program_.columns[parameter_].integer}) {
  const auto is_whole = [](const Column& column) { return column.integer || column.parameter; };
  if (std::ranges::all_of(program_.columns, is_whole)) return;
  without_t_ = program_;
  move_ = std::make_shared<const SideMove>(take_out_column(without_t_, parameter_));
  basis_ = slack_basis(without_t_);
  lp_.emplace(without_t_, basis_, Kernel::automatic, budget);
}

void Frontier::offer(Point point) {
  if (!program_.is_solution(point)) throw std::logic_error("a sweep offered a false solution");
  if (lp_) follow_with_continuous_columns(point);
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
  assert(direction[parameter_] == 1);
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
  const Rational t = point[parameter_];
  point.erase(point.begin() + parameter_);
  ParametricSimplex simplex = lp_->from_doubles(
      box_of(with_integers_at({without_t_.columns, {}}, point)), basis_, move_, t, 0);
  lp_->solve_at(simplex, t, 0);
  point = with_value(simplex.point(), parameter_, t);
  for (const int heading : {-1, 1}) {
    if (heading < 0 && axis().before(t) <= settled_) continue;
    if (lp_->solve_at(simplex, t, heading) == ParametricSimplex::State::optimal)
      extend(with_value(simplex.point(), parameter_, t),
             with_value(simplex.direction(), parameter_, 1));
  }
  basis_ = simplex.basis();
}

}  // namespace gnomon
