#include "sensitivity/gap/band_search.hpp"

#include "base/control/effort.hpp"
#include "base/number/decimal.hpp"

namespace gnomon {

BandSearch::BandSearch(Model family, Span range, const PriceOptions& options, BandEnvelopes& known,
                       const Pricer& pricer, Budget& budget)
    : known_(known),
      axis_(known.attained().axis()),
      range_(std::move(range)),
      options_(options),
      budget_(budget),
      solver_(std::move(family), range_, known, pricer, budget) {}

void BandSearch::run(std::vector<Rational> values) {
  if (!values.empty()) {
    values.emplace_back(0);
    solver_.follow_plan(values);
  }
  // So that a limit leaves a bound everywhere.
  const std::vector<Segment> first = known_.attained().segments_in(range_);
  const Ticks before = budget_.spent();
  solver_.solve_relaxation(
      first.empty() ? 0
                    : ChordFit(known_, {first.front().span.begin, first.back().span.end}).slope);
  try_ticks_ = effort::relaxations_for_try * (budget_.spent() - before) + effort::spare_try_ticks;

  tasks_.push_back({range_});
  while (!tasks_.empty() && known_.attained().size() / 2 <= options_.most_pieces) {
    Task task = std::move(tasks_.back());
    tasks_.pop_back();
    const Span open = known_.first_open(task.span);
    if (open.is_empty()) continue;
    tasks_.push_back({{open.end, task.span.end}, task.round});
    task.span = open;
    work_on(std::move(task));
  }
}

void BandSearch::work_on(Task task) {
  const Span span = task.span;
  if (task.round > effort::most_band_rounds) return solver_.trace_exactly(span);
  if (const std::optional<Span> hole = known_.first_hole(span)) {
    fill(*hole);
    return tasks_.push_back(std::move(task));
  }
  const ChordFit fit(known_, span);
  const ChordFit::Mark& start = fit.lowest_in_window;
  const bool is_straight = fit.has_slack(fit.lowest, effort::easy_tenths);
  if (fit.has_slack(start, effort::easy_tenths)) {
    solver_.solve_window(span, fit.slope, fit.slack(start), start.t, std::nullopt);
    task = {span, task.round + 1};
  } else if (task.step == Step::recombine) {
    const Rational t = is_straight ? middle_of(span) : inside(span, fit.amid_peak);
    if (!solver_.recombine_at(t, fit.least_gap / effort::inverse_least_gain,
                              effort_for(task) / effort::recombinations_in_try))
      task.step = Step::window;
  } else if (task.step == Step::window) {
    if (fit.has_slack(start, is_straight && task.round > 0 ? 0 : effort::hopeful_tenths))
      solver_.solve_window(span, fit.slope, fit.slack(start), start.t, effort_for(task));
    task.step = Step::probe;
  } else {
    const bool has_easy_end = fit.has_slack(fit.first, effort::easy_tenths) ||
                              fit.has_slack(fit.last, effort::easy_tenths);
    return is_straight && has_easy_end ? prove_past_jump(std::move(task), fit) : split(task, fit);
  }
  tasks_.push_back(std::move(task));
}

// A relative gap vanishes where the cost is 0, and splitting alone may then never end.
void BandSearch::split(const Task& task, const ChordFit& fit) {
  Position position = axis_.after(inside(task.span, fit.farthest.t));
  if (fit.largest_jump * 10 > fit.least_gap * (10 - effort::easy_tenths)) position = fit.at_jump;
  if (fit.has_slack(fit.lowest, effort::easy_tenths)) position = axis_.after(middle_of(task.span));
  const int round = task.round + (fit.least_gap == 0 ? 2 : 0);
  tasks_.push_back({{position, task.span.end}, round});
  tasks_.push_back({{task.span.begin, position}, round});
}

// The jump may only be where one solution ends, with a good one beyond it still to be found.
void BandSearch::prove_past_jump(Task task, const ChordFit& fit) {
  const Rational t = middle_of(task.span);
  const Rational before = known_.cost_at(t);
  solver_.solve_at(t, {0, fit.least_gap / effort::inverse_probe_gap}, effort_for(task));
  if ((before - known_.cost_at(t)) * effort::inverse_least_gain <= fit.least_gap) {
    if (fit.least_gap == 0) return solver_.trace_exactly(task.span);
    const int away = fit.has_slack(fit.last, effort::easy_tenths) ? 1 : -1;
    solver_.solve_for_end(task.span, away, Line{fit.needed, fit.slope}, effort_for(task));
    ++task.round;
  }
  tasks_.push_back({task.span, task.round});
}

void BandSearch::fill(const Span& hole) {
  Rational t = middle_of(hole);
  if (hole.end == range_.end) t = axis_.last(hole);
  if (hole.begin == range_.begin) t = hole.begin.t;
  if (solver_.solve_at(t, options_.solve, std::nullopt)) return;
  if (const Span below{hole.begin, axis_.before(t)}; !below.is_empty())
    solver_.solve_for_end(below, 1, std::nullopt, std::nullopt);
  if (const Span above{axis_.after(t), hole.end}; !above.is_empty())
    solver_.solve_for_end(above, -1, std::nullopt, std::nullopt);
}

/// A short number near t, and away from the ends of the span.
Rational BandSearch::inside(const Span& span, const Rational& t) const {
  const Rational last = axis_.last(span);
  const Rational margin = (last - span.begin.t) / 16;
  const Rational near = std::clamp(t, span.begin.t + margin, last - margin);
  return axis_.is_discrete ? near.floor() : short_decimal_near(near, margin / 16);
}

Rational BandSearch::middle_of(const Span& span) const {
  return inside(span, (span.begin.t + axis_.last(span)) / 2);
}

}  // namespace gnomon
