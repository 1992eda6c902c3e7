#include "io/report/chart.hpp"

#include <algorithm>

#include "base/number/arithmetic.hpp"

namespace gnomon {
namespace {

/// With more steps or periods than this in view, no eye can tell them from a line.
constexpr int most_visible_steps = 400;

Stroke shifted(const Stroke& stroke, const Rational& across, const Rational& upward) {
  return {stroke.from + across, stroke.to + across, stroke.first + upward, stroke.last + upward};
}

void add_clipped(std::vector<Stroke>& strokes, const Stroke& stroke, const Rational& left,
                 const Rational& right) {
  const Rational from = std::max(stroke.from, left);
  const Rational to = std::min(stroke.to, right);
  if (from <= to) strokes.push_back({from, to, stroke.at(from), stroke.at(to)});
}

void add_tail(std::vector<Stroke>& strokes, const std::vector<Stroke>& listed, const Curve& curve,
              int sign, const Rational& left, const Rational& right) {
  const Tail& tail = sign > 0 ? curve.above : curve.below;
  if (tail.kind != Tail::Kind::periodic) return;
  const Rational far = tail.from + tail.period * sign;
  std::vector<Stroke> pattern;
  for (const Stroke& stroke : listed)
    add_clipped(pattern, stroke, std::min(tail.from, far), std::max(tail.from, far));
  // Over the reals, a neighbouring piece only touches the period, and is no part of the pattern.
  std::erase_if(pattern, [&](const Stroke& stroke) {
    const Rational value = curve.at(stroke.from).objective;
    return stroke.from == stroke.to && stroke.first != value;
  });
  const Integer turns = (((sign > 0 ? right : left) - tail.from) * sign / tail.period).ceil();
  if (turns > most_visible_steps && !pattern.empty()) {
    const Stroke start{pattern[0].from, pattern[0].from, pattern[0].first, pattern[0].first};
    const Stroke end = shifted(start, tail.period * turns * sign, tail.shift * turns * sign);
    const auto& [low, high] = sign > 0 ? std::pair(start, end) : std::pair(end, start);
    return add_clipped(strokes, {low.from, high.from, low.first, high.first}, left, right);
  }
  for (Integer turn = 1; turn < turns && !pattern.empty(); turn += 1) {
    for (const Stroke& stroke : pattern) {
      add_clipped(strokes, shifted(stroke, tail.period * turn * sign, tail.shift * turn * sign),
                  left, right);
    }
  }
}

/// Turns a stroke through the multiples of the step into what holds between them.
void add_steps(std::vector<Stroke>& strokes, const Stroke& stroke, const Curve& curve,
               const Rational& span) {
  const Rational before = curve.relation == Relation::at_least ? curve.step : 0;
  const Rational after = curve.relation == Relation::at_most ? curve.step : 0;
  const bool is_flat = stroke.first == stroke.last && before != after;
  if (is_flat || span > curve.step * most_visible_steps) {
    strokes.push_back({stroke.from - before, stroke.to + after, stroke.first, stroke.last});
    return;
  }
  const Rational slope =
      stroke.from == stroke.to ? 0 : (stroke.last - stroke.first) / (stroke.to - stroke.from);
  for (Rational b = (stroke.from / curve.step).ceil() * curve.step; b <= stroke.to;
       b += curve.step) {
    const Rational value = stroke.first + slope * (b - stroke.from);
    strokes.push_back({b - before, b + after, value, value});
  }
}

std::vector<Stroke> strokes_of(const Curve& curve, const Rational& left, const Rational& right) {
  std::vector<Stroke> listed;
  for (const Piece& piece : curve.pieces) {
    listed.push_back(
        {piece.from, piece.to, piece.value, piece.value + piece.slope * (piece.to - piece.from)});
  }
  std::vector<Stroke> on_steps;
  for (const Stroke& stroke : listed) add_clipped(on_steps, stroke, left, right);
  add_tail(on_steps, listed, curve, -1, left, right);
  add_tail(on_steps, listed, curve, 1, left, right);
  std::vector<Stroke> unclipped;
  for (const Stroke& stroke : on_steps) {
    if (curve.step.sign() == 0) {
      unclipped.push_back(stroke);
    } else {
      add_steps(unclipped, stroke, curve, right - left);
    }
  }
  std::vector<Stroke> strokes;
  for (const Stroke& stroke : unclipped) add_clipped(strokes, stroke, left, right);
  std::ranges::sort(strokes, {},
                    [](const Stroke& stroke) { return std::tie(stroke.from, stroke.to); });
  return strokes;
}

void choose_range(const Subject& subject, Chart& chart) {
  const Curve& curve = subject.curve;
  chart.left = std::min({subject.today, curve.below.from, curve.above.from});
  chart.right = std::max({subject.today, curve.below.from, curve.above.from});
  if (subject.bound && chart.left < chart.right) return;
  Rational margin = std::max((chart.right - chart.left) / 8, curve.step * 4);
  if (margin.sign() == 0) margin = std::max(abs(subject.today) / 4, Rational(1));
  const auto room = [&](const Tail& tail) {
    const bool repeats = tail.kind == Tail::Kind::periodic && !subject.is_cost;
    Rational extra = repeats ? std::max(margin, tail.period * 3) : margin;
    return curve.step.sign() == 0 ? extra : (extra / curve.step).ceil() * curve.step;
  };
  chart.left -= room(curve.below);
  chart.right += room(curve.above);
}

std::shared_ptr<const Curve> edge_of(const Price& price, std::vector<Piece> Band::*edge) {
  return price.band ? std::make_shared<const Curve>(price.edge(edge)) : nullptr;
}

}  // namespace

Subject::Subject(const Price& price)
    : name(price.parameter.name),
      axis("t"),
      today(price.today),
      attained(edge_of(price, &Band::attained)),
      bound(edge_of(price, &Band::bound)),
      curve(attained ? *attained : price.curve),
      lp_curve(price.lp_curve ? &*price.lp_curve : nullptr) {
  if (price.parameter.is_direction) return;
  axis = price.parameter.moves.front().datum >= Datum::lower_bound ? "bound" : "right-hand side";
}

Subject::Subject(const CostPrice& price)
    : name((price.parameter.is_direction ? "" : "the cost of ") + price.parameter.name),
      axis(price.parameter.is_direction ? "t" : "cost"),
      today(price.today),
      curve(price.curve),
      is_cost(true) {}

Chart chart_of(const Subject& subject) {
  Chart chart;
  choose_range(subject, chart);
  chart.strokes = strokes_of(subject.curve, chart.left, chart.right);
  if (subject.lp_curve != nullptr)
    chart.lp_strokes = strokes_of(*subject.lp_curve, chart.left, chart.right);
  if (subject.bound) chart.bound_strokes = strokes_of(*subject.bound, chart.left, chart.right);
  std::vector<Rational> values;
  for (const std::vector<Stroke>* strokes :
       {&chart.strokes, &chart.lp_strokes, &chart.bound_strokes}) {
    for (const Stroke& stroke : *strokes) values.insert(values.end(), {stroke.first, stroke.last});
  }
  if (values.empty()) values.emplace_back(0);
  const auto [bottom, top] = std::ranges::minmax(values);
  const Rational margin = bottom == top ? 1 : (top - bottom) / 16;
  chart.bottom = bottom - margin;
  chart.top = top + margin * 2;  // Room for the labels of the bands.
  return chart;
}

std::vector<Rational> round_numbers(const Rational& low, const Rational& high, int about) {
  const Rational wanted = (high - low) / about;
  Rational unit = 1;
  while (unit > wanted) unit /= 10;
  while (unit * 10 <= wanted) unit *= 10;
  unit *= unit * 2 >= wanted ? 2 : (unit * 5 >= wanted ? 5 : 10);
  std::vector<Rational> numbers;
  for (Rational number = (low / unit).ceil() * unit; number <= high; number += unit)
    numbers.push_back(number);
  return numbers;
}

}  // namespace gnomon
