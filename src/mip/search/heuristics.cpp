#include "mip/search/heuristics.hpp"

#include <algorithm>
#include <cmath>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// Stands in for a cost or a gain of zero, so that the distances still rank the columns.
constexpr double least_rate = 1e-6;

/// Sorts the columns by falling fraction, and rounds up those of the first that propagation allows.
void round_up_nearest(std::vector<Fractional>& fractional, Domain& domain) {
  std::ranges::stable_sort(fractional, std::greater(), &Fractional::fraction);
  for (int k = 0; k < count(fractional) / effort::fractions_per_hurried_rounding; ++k) {
    const std::size_t mark = domain.mark();
    if (!domain.tighten(child_bound(fractional[k], Side::lower)) || !domain.propagate())
      domain.undo(mark);
  }
}

}  // namespace

Heuristics::Heuristics(const Program& program, Budget& budget)
    : budget_(budget), up_locks_(program.columns.size()), down_locks_(program.columns.size()) {
  for (const auto& [entries, sides] : program.rows) {
    for (const auto& [j, value] : entries) {
      if (sides.upper) ++(value > 0 ? up_locks_ : down_locks_)[j];
      if (sides.lower) ++(value > 0 ? down_locks_ : up_locks_)[j];
    }
  }
  for (const Column& column : program.columns) costs_.push_back(approximate(column.cost));
}

std::optional<Point> Heuristics::round(const std::vector<Fractional>& fractional,
                                       Relaxation& relaxation, const Cutoff& cutoff) const {
  const auto free_side = [&](const Fractional& split) {
    return locks(split.column, Side::lower) == 0 ? Side::lower : Side::upper;
  };
  const Measurement measurement(budget_, Activity::rounding);
  double cost = relaxation.cost();
  for (const Fractional& split : fractional) {
    const Side side = free_side(split);
    if (locks(split.column, side) > 0) return std::nullopt;
    cost += costs_[split.column] * ((side == Side::lower ? 1 : 0) - split.fraction);
  }
  if (cutoff.seems_to_exclude(cost)) return std::nullopt;
  Point point = relaxation.rounded();
  for (const Fractional& split : fractional) {
    point[split.column] = child_bound(split, free_side(split)).bound;
  }
  return relaxation.completed(std::move(point));
}

Heuristics::Preference Heuristics::preference(const Fractional& split,
                                              const Brancher& brancher) const {
  const int j = split.column;
  switch (dives_ % dive_rules) {
    case 0: {  // Vector-length diving: against the cost, where that pays for most rows.
      const Side side = costs_[j] >= 0 ? Side::lower : Side::upper;
      const double loss = (std::abs(costs_[j]) + least_rate) * child_distance(split, side);
      return {side, loss / (1 + up_locks_[j] + down_locks_[j])};
    }
    case 1: {  // Pseudocost diving: to the side that they clearly favour.
      const double up =
          brancher.expected_gain(split, Side::lower) + least_rate * (1 - split.fraction);
      const double down = brancher.expected_gain(split, Side::upper) + least_rate * split.fraction;
      return up < down ? Preference{Side::lower, up / down} : Preference{Side::upper, down / up};
    }
    default:  // Fractional diving: to the nearest integer.
      return {split.nearer(), child_distance(split, split.nearer())};
  }
}

std::optional<Point> Heuristics::dive(NodeLp& lp, const Cutoff& cutoff, Ticks allowance) {
  const Measurement measurement(budget_, Activity::diving);
  const std::size_t mark = lp.domain().mark();
  std::optional<Point> found = descend(lp, cutoff, allowance);
  lp.domain().undo(mark);
  lp.updated();
  ++dives_;
  return found;
}

std::optional<Point> Heuristics::descend(NodeLp& lp, const Cutoff& cutoff, Ticks allowance) {
  Domain& domain = lp.domain();
  Relaxation& relaxation = lp.relaxation();
  const Brancher& brancher = lp.brancher();
  const auto stays_open = [&](const BoundChange& change) {
    return lp.tighten({{change}}) && lp.updated().seems_open(cutoff);
  };
  std::vector<Fractional> fractional;
  if (!relaxation.seems_open(cutoff)) return std::nullopt;
  const Ticks start = budget_.spent();
  for (int depth = 0; depth < 20 + 2 * count(costs_) && budget_.spent() - start < 2 * allowance;
       ++depth) {
    relaxation.find_fractional(fractional);
    if (fractional.empty()) return relaxation.completed(relaxation.rounded());
    const std::size_t mark = domain.mark();
    const bool is_hurried = budget_.spent() - start > allowance;
    if (is_hurried) round_up_nearest(fractional, domain);
    const auto regret = [&](const Fractional& one) { return preference(one, brancher).regret; };
    const Fractional split =
        is_hurried ? fractional.front() : *std::ranges::min_element(fractional, {}, regret);
    const Side side = is_hurried ? Side::lower : preference(split, brancher).side;
    if (stays_open(child_bound(split, side))) continue;
    domain.undo(mark);
    if (!stays_open(child_bound(split, opposite(side)))) break;
  }
  return std::nullopt;
}

}  // namespace gnomon
