#include "sensitivity/gap/band_solver.hpp"

#include "base/number/decimal.hpp"
#include "gnomon/error.hpp"
#include "mip/special/held_model.hpp"
#include "mip/special/special_solve.hpp"
#include "sensitivity/gap/chord_fit.hpp"

namespace gnomon {
namespace {

constexpr int most_short_bits = 64;
constexpr int inverse_window_margin = 100'000'000;

bool is_short(const Rational& t) {
  return bit_length(t.denominator()) <= most_short_bits;
}

struct CurvePoint {
  Rational t;
  Rational cost;
};

Line chord(const CurvePoint& left, const CurvePoint& right) {
  const Rational slope = left.t == right.t ? 0 : (right.cost - left.cost) / (right.t - left.t);
  return {left.cost - slope * left.t, slope};
}

/// Splits at the point that is farthest below the chord, until none is farther than the error.
void attain_chords(std::span<const CurvePoint> points, const Rational& error,
                   const std::shared_ptr<const PointLine>& plan, BandEnvelopes& known) {
  const Line line = chord(points.front(), points.back());
  const auto depth = [&](const CurvePoint& point) { return line.at(point.t) - point.cost; };
  const auto deepest = std::ranges::max_element(points, {}, depth);
  if (depth(*deepest) <= error) {
    const Span span = known.attained().axis().closed(points.front().t, points.back().t);
    return known.attain({span, line, plan});
  }
  attain_chords({points.begin(), deepest + 1}, error, plan, known);
  attain_chords({deepest, points.end()}, error, plan, known);
}

[[noreturn]] void refuse_unbounded() {
  throw InputError("the model is unbounded somewhere in the range, so its curve has no band");
}

}  // namespace

BandSolver::BandSolver(Model family, Span range, BandEnvelopes& known, const Pricer& pricer,
                       Budget& budget)
    : family_(std::move(family)),
      axis_(known.attained().axis()),
      range_(std::move(range)),
      known_(known),
      pricer_(pricer),
      budget_(budget) {}

/// A long fraction in a bound would lengthen all the costs, so such an end moves out a little.
Rational BandSolver::end_of(const Span& span, int sign) const {
  const Rational last = axis_.last(span);
  const Rational& end = sign > 0 ? last : span.begin.t;
  if (is_short(end)) return end;
  const Rational margin = (last - span.begin.t) / inverse_window_margin;
  return short_decimal_near(end + margin * sign, margin);
}

/// Its cost is less slope · t.
Model BandSolver::within(const Span& window, const Rational& slope) const {
  Model model = family_;
  model.variables.back() = {"t", window.begin.t, axis_.last(window), axis_.is_discrete, -slope};
  return model;
}

/// Its last row sets t, and so has the curve that is sought.
Model BandSolver::pinned_at(const Rational& t) const {
  Model model = within(
      axis_.closed(std::min(t, range_.begin.t).floor(), std::max(t, axis_.last(range_)).ceil()), 0);
  model.constraints.push_back({"t", {{model.variables.size() - 1, 1}}, Relation::equal, t});
  return model;
}

PriceOptions BandSolver::curve_over(const Model& pinned, const Span& span) const {
  return {.parameters = {Parameter::of(pinned, Datum::rhs, pinned.constraints.size() - 1)},
          .whole_curves = true,
          .from = span.begin.t,
          .to = axis_.last(span)};
}

std::vector<std::optional<Rational>> BandSolver::start_at(const Rational& t) const {
  const Segment* best = known_.attained().stretch_from(axis_.before(t)).segment;
  if (best == nullptr || !best->witness) return {};
  Point values = best->witness->at(t);
  values.back() = t;
  return {values.begin(), values.end()};
}

// A witness here has only its integers right, away from its own t.
void BandSolver::follow_plan(const std::vector<Rational>& values) {
  const Rational& t = values.back();
  const auto plan = std::make_shared<const PointLine>(values, t, Point(values.size()));
  known_.attain({axis_.closed(t, t), {objective_value(family_, values)}, plan});
  agreed_.resize(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (plans_ == 0 && family_.variables[j].integer) agreed_[j] = values[j];
    if (agreed_[j] != values[j]) agreed_[j].reset();
  }
  ++plans_;
  const Rational margin = (axis_.last(range_) - range_.begin.t) / inverse_window_margin;
  Model pinned = pinned_at(is_short(t) ? t : short_decimal_near(t, margin));
  pinned.variables.back().integer = false;
  const Prices held = pricer_(held_model(pinned, {values.begin(), values.end()}),
                              curve_over(pinned, range_), budget_);
  if (held.prices.empty()) refuse_unbounded();
  std::vector<CurvePoint> points;
  for (const Piece& piece : held.prices.at(0).curve.pieces) {
    if (points.empty()) points.push_back({piece.from, piece.value});
    points.push_back({piece.to, piece.value + piece.slope * (piece.to - piece.from)});
  }
  if (!points.empty()) {
    const auto gap_at = [&](const CurvePoint& point) { return known_.allowed_gap(point.cost); };
    const Rational least_gap = gap_at(std::ranges::min(points, {}, gap_at));
    attain_chords(points, least_gap / inverse_chord_error, plan, known_);
  }
  budget_.check();
}

Solution BandSolver::solve(const Model& model, const SolveOptions& options, Effort effort) {
  Solution found;
  const auto search = [&](Budget& budget) { found = solve_any(model, options, budget); };
  if (effort) {
    budget_.attempt(*effort, search);
  } else {
    search(budget_);
  }
  if (found.status == Status::unbounded) refuse_unbounded();
  return found;
}

void BandSolver::take(const Solution& found, const Span& span, const Rational& slope) {
  if (found.status == Status::infeasible) known_.rule_out(span);
  if (found.bound) known_.bound(span, {*found.bound, slope});
  if (found.objective) follow_plan(found.values);
  budget_.check();
}

bool BandSolver::solve_at(const Rational& t, const SolveOptions& gap, Effort effort) {
  const Span point = axis_.closed(t, t);
  const Solution found =
      solve(within(point, 0), {gap.relative_gap, gap.absolute_gap, start_at(t)}, effort);
  take(found, point, 0);
  return found.status != Status::infeasible;
}

bool BandSolver::recombine_at(const Rational& t, const Rational& gap, Ticks effort) {
  if (plans_ < 2) return false;
  Model model = within(axis_.closed(t, t), 0);
  for (std::size_t j = 0; j + 1 < agreed_.size(); ++j) {
    if (agreed_[j]) model.variables[j].lower = model.variables[j].upper = agreed_[j];
  }
  const Solution found = solve(model, {0, gap, start_at(t)}, effort);
  const bool has_gained = found.objective && *found.objective + gap < known_.cost_at(t);
  if (has_gained) follow_plan(found.values);
  budget_.check();
  return has_gained;
}

void BandSolver::solve_window(const Span& span, const Rational& slope, const Rational& gap,
                              const Rational& start, Effort effort) {
  const Span window = axis_.closed(end_of(span, -1), end_of(span, 1));
  take(solve(within(window, slope), {0, gap, start_at(start)}, effort), window, slope);
}

void BandSolver::solve_relaxation(const Rational& slope) {
  Solution found = solve_any(relaxed(within(range_, slope)), {}, budget_);
  found.objective.reset();
  take(found, range_, slope);
}

void BandSolver::solve_for_end(const Span& span, int sign, const std::optional<Line>& cutoff,
                               Effort effort) {
  Span beyond = axis_.closed(end_of(span, -1), end_of(span, 1));
  // With no cutoff, a solution past the far end would tell nothing of the span.
  if (!cutoff && sign > 0) beyond.end = axis_.after(axis_.last(span));
  if (!cutoff && sign < 0) beyond.begin = axis_.before(span.begin.t);
  Model model = within(beyond, cutoff ? cutoff->slope : 0);
  Constraint cheap{"", {}, Relation::at_most, -std::exchange(model.objective_constant, 0)};
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    const Rational cost = std::exchange(model.variables[j].cost, 0);
    if (cost != 0) cheap.terms.push_back({j, cost});
  }
  if (cutoff) {
    cheap.rhs += cutoff->intercept;
    model.constraints.push_back(std::move(cheap));
  }
  model.variables.back().cost = -sign;
  const Solution found = solve(model, {}, effort);
  if (found.bound && sign > 0) beyond.begin = std::max(beyond.begin, axis_.after(-*found.bound));
  if (found.bound && sign < 0) beyond.end = std::min(beyond.end, axis_.before(*found.bound));
  if (found.bound || found.status == Status::infeasible)
    cutoff ? known_.bound(beyond, *cutoff) : known_.rule_out(beyond);
  if (found.objective) follow_plan(found.values);
  budget_.check();
}

void BandSolver::trace_exactly(const Span& span) {
  const Model pinned = pinned_at(span.begin.t);
  const Prices exact = pricer_(pinned, curve_over(pinned, span), budget_);
  if (exact.solution.status == Status::unbounded || exact.is_unbounded_where_feasible)
    refuse_unbounded();
  if (!exact.prices[0].is_complete) throw Stopped();
  Envelope curve(axis_);
  for (const Piece& piece : exact.prices[0].curve.pieces) {
    const Line cost{piece.value - piece.slope * piece.from, piece.slope};
    curve.insert({axis_.closed(piece.from, piece.to), cost, nullptr});
    known_.attain({axis_.closed(piece.from, piece.to), cost, nullptr});
  }
  for (Position position = span.begin; position < span.end;) {
    const auto [stretch, segment] = curve.stretch_from(position);
    const Span part = stretch.within(span);
    segment != nullptr ? known_.bound(part, segment->cost) : known_.rule_out(part);
    position = part.end;
  }
}

}  // namespace gnomon
