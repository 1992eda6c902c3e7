#include "sensitivity/curve/stretch_proof.hpp"

#include "mip/search/optimize.hpp"

namespace gnomon {
namespace {

/// A small move away from an open end counts for this much cost, so that the margin program is led
/// by the cost like any other.
constexpr int margin_leverage = 64;

/// A whole-number row for  Σ form·x + slope·t <= limit.
Row row_at_most(const SparseVector& form, int parameter, const Rational& slope,
                const Rational& limit) {
  const Integer scale = lcm(slope.denominator(), limit.denominator());
  return {combination(scale, form, (slope * scale).numerator(), {{parameter, 1}}),
          {.upper = (limit * scale).numerator()}};
}

/// An ordinary program over the closure of the span.
Program closure(const Frontier& frontier, const Span& span) {
  Program program = confined_to(frontier, span);
  const int t = frontier.parameter();
  program.columns[t].parameter = false;
  if (!span.begin.t.is_integer()) program.rows.push_back(row_at_most({}, t, -1, -span.begin.t));
  if (!span.end.t.is_integer()) program.rows.push_back(row_at_most({}, t, 1, span.end.t));
  return program;
}

std::optional<Point> best_solution(const Program& program, std::optional<Point> start,
                                   const Techniques& techniques, Budget& budget) {
  Incumbent incumbent(program);
  if (start) incumbent.offer(std::move(*start));
  optimize(incumbent, techniques, budget);
  if (incumbent.version() == (start ? 1 : 0)) return std::nullopt;
  return incumbent.point();
}

/// The segment's witness at `start` must be a solution of the program.
std::optional<Point> farthest_below(const Program& program, int parameter, const Segment& segment,
                                    const Rational& start, const Techniques& techniques,
                                    Budget& budget) {
  const Rational& slope = segment.cost.slope;
  const SparseVector excess =
      combination(slope.denominator(), program.costs(), -slope.numerator(), {{parameter, 1}});
  return best_solution(program.minimising(excess), segment.witness->at(start), techniques, budget);
}

/// A solution in a closed stretch that is farthest below its segment, or first in its gap.
std::optional<Point> beat_closed(const Frontier& frontier, const Envelope::Stretch& stretch,
                                 const Techniques& techniques, Budget& budget) {
  const Program program = closure(frontier, stretch.span);
  const SparseVector t{{frontier.parameter(), 1}};
  if (stretch.segment == nullptr)
    return best_solution(program.minimising(t), {}, techniques, budget);
  return farthest_below(program, frontier.parameter(), *stretch.segment, stretch.span.begin.t,
                        techniques, budget);
}

/// At an open end a better solution is known already, and must not count. So this seeks the
/// largest margin ε by which a solution is both below the segment and away from the open ends.
std::optional<Point> beat_open(const Frontier& frontier, const Envelope::Stretch& stretch,
                               const Techniques& techniques, Budget& budget) {
  const auto& [span, segment] = stretch;
  const int t = frontier.parameter();
  Program program = closure(frontier, span);
  const SparseVector costs = program.costs();
  const SparseVector margin{{count(program.columns), 1}};
  program.columns.push_back({.bounds = {.lower = 0}, .integer = false});
  program = program.minimising(scaled(margin, -1));

  Rational leverage = 1;
  if (segment != nullptr) {
    const auto& [intercept, slope] = segment->cost;
    program.rows.push_back(row_at_most(combination(1, costs, 1, margin), t, -slope, intercept));
    leverage = (abs(slope) + 1).ceil() * margin_leverage;
  }
  if (span.begin.is_after)
    program.rows.push_back(row_at_most(margin, t, -leverage, -leverage * span.begin.t));
  if (!span.end.is_after)
    program.rows.push_back(row_at_most(margin, t, leverage, leverage * span.end.t));

  std::optional<Point> start;
  if (segment != nullptr) {
    start = segment->witness->at(span.begin.t);
    start->emplace_back(0);
  }
  std::optional<Point> best = best_solution(program, std::move(start), techniques, budget);
  if (!best || best->back().sign() == 0) return std::nullopt;
  best->pop_back();
  return best;
}

}  // namespace

Program confined_to(const Frontier& frontier, const Span& span) {
  Program program = frontier.program();
  Interval& bounds = program.columns[frontier.parameter()].bounds;
  bounds.lower = span.begin.t.floor();
  if (!span.end.is_infinite) bounds.upper = frontier.axis().last(span).ceil();
  return program;
}

Position settle_stretch(Frontier& frontier, const Envelope::Stretch& stretch,
                        const Techniques& techniques, Budget& budget) {
  const Span span = stretch.span;
  const bool is_gap = stretch.segment == nullptr;
  const bool is_closed = frontier.axis().is_discrete || (!span.begin.is_after && span.end.is_after);
  std::optional<Point> better =
      (is_closed ? beat_closed : beat_open)(frontier, stretch, techniques, budget);
  if (!better) return span.end;

  const Rational t = (*better)[frontier.parameter()];
  const Rational cost = frontier.program().cost_at(*better);
  const Rational slope = is_gap ? 0 : stretch.segment->cost.slope;
  frontier.offer(std::move(*better));
  if (!is_closed) return span.begin;
  if (is_gap) return frontier.axis().before(t);

  // Nothing in the span is below this line, so the envelope is right for as long as it is on it.
  const Span beaten = frontier.envelope().first_beaten(span, {cost - slope * t, slope});
  return beaten.is_empty() ? span.end : beaten.begin;
}

bool is_never_beaten(Program program, const Segment& segment, const Integer& t,
                     const Techniques& techniques, Budget& budget) {
  const int parameter = parameter_of(program);
  program.columns[parameter].parameter = false;
  program.columns[parameter].bounds.lower = t;
  return !farthest_below(program, parameter, segment, t, techniques, budget);
}

std::optional<Point> last_solution(Program program, std::optional<Point> start,
                                   const Techniques& techniques, Budget& budget) {
  const int t = parameter_of(program);
  program = program.minimising({{t, -1}});
  program.columns[t].parameter = false;
  if (start) program.columns[t].bounds.lower = (*start)[t].floor();
  Incumbent incumbent(program);
  if (start) incumbent.offer(std::move(*start));
  if (optimize(incumbent, techniques, budget) != Outcome::optimal) return std::nullopt;
  return incumbent.point();
}

}  // namespace gnomon
