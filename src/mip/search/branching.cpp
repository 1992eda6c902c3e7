#include "mip/search/branching.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"

namespace gnomon {
namespace {

int index(Side side) {
  return static_cast<int>(side);
}

/// Smaller gains and distances count as this. They only rank the columns.
constexpr double least_gain = 1e-6;
constexpr double least_distance = 1e-6;

/// By how much at most a column's score grows for its part in conflicts, and for its deductions.
constexpr double conflict_weight = 0.2;
constexpr double inference_weight = 0.1;
constexpr double bump_growth = 1.02;
constexpr double largest_record = 1e100;

/// In [0, 1), and a half at the mean.
double standing(double value, double mean) {
  return value > 0 ? value / (value + mean) : 0;
}

}  // namespace

void Brancher::record(int column, Side side, double distance, double gain) {
  if (cost_unit_ == 0) return;
  const double rate = gain / cost_unit_ / std::max(distance, least_distance);
  if (!(rate > -1 && rate < largest_record)) return;
  for (Average* average : {&pseudocosts_[column][index(side)], &overall_[index(side)]}) {
    average->sum += std::max(0.0, rate);
    ++average->samples;
  }
}

void Brancher::bump_conflict_score(int column) {
  if (conflict_scores_[column] == 0) ++overall_conflict_score_.samples;
  conflict_scores_[column] += conflict_bump_;
  overall_conflict_score_.sum += conflict_bump_;
}

void Brancher::decay_conflict_scores() {
  conflict_bump_ *= bump_growth;
  if (conflict_bump_ < largest_record) return;
  // None drops to zero, which would count its column twice.
  for (double& own : conflict_scores_)
    own = own > 0 ? std::max(own / conflict_bump_, 1 / largest_record) : 0;
  overall_conflict_score_.sum /= std::exchange(conflict_bump_, 1);
}

void Brancher::record_inferences(int column, Side side, std::size_t deductions) {
  for (Average* average : {&inferences_[column][index(side)], &overall_inferences_}) {
    average->sum += static_cast<double>(deductions);
    ++average->samples;
  }
}

void Brancher::pool_pseudocosts(Brancher& other) {
  const auto pool = [](BySide& ours, BySide& theirs) {
    for (const int side : {0, 1}) {
      if (ours[side].samples < theirs[side].samples) ours[side] = theirs[side];
      if (ours[side].samples > theirs[side].samples) theirs[side] = ours[side];
    }
  };
  pool(overall_, other.overall_);
  for (int j = 0; j < count(pseudocosts_); ++j) pool(pseudocosts_[j], other.pseudocosts_[j]);
}

void Brancher::inherit(const Brancher& other, const Program& theirs, const Program& ours) {
  const double unit = (theirs.scale / ours.scale).to_double();
  const auto converted = [&](BySide records) {
    for (Average& average : records) average.sum *= unit;
    return records;
  };
  overall_ = converted(other.overall_);
  // Reductions keep the order of the columns.
  int k = 0;
  for (int j = 0; j < count(ours.columns); ++j) {
    const int source = ours.columns[j].source;
    if (source == Column::no_source) continue;
    while (k + 1 < count(theirs.columns) && theirs.columns[k].source < source) ++k;
    if (theirs.columns[k].source == source) pseudocosts_[j] = converted(other.pseudocosts_[k]);
  }
}

double Brancher::expected_gain(const Fractional& split, Side side) const {
  const Average& own = pseudocosts_[split.column][index(side)];
  const Average& known = own.samples > 0 ? own : overall_[index(side)];
  return child_distance(split, side) * (known.samples > 0 ? known.mean() : 1);
}

double Brancher::score(const Fractional& split) const {
  return score(split.column, expected_gain(split, Side::upper), expected_gain(split, Side::lower));
}

double Brancher::score(int column, double down, double up) const {
  double factor = 1;
  if (conflict_scores_[column] > 0)
    factor += conflict_weight * standing(conflict_scores_[column], overall_conflict_score_.mean());
  if (overall_inferences_.samples > 0) {
    const double mean = 1 + overall_inferences_.mean();
    double product = 1;
    for (const Average& own : inferences_[column])
      product *= own.samples > 0 ? 1 + own.mean() : mean;
    factor += inference_weight * standing(product, mean * mean);
  }
  return std::max(least_gain, down) * std::max(least_gain, up) * factor;
}

bool Brancher::is_reliable(int column) const {
  return std::min(pseudocosts_[column][0].samples, pseudocosts_[column][1].samples) >=
         reliable_samples_;
}

bool Brancher::can_afford_probes() const {
  const bool are_telling = effort::pairs_per_telling_pair * (telling_pairs_ + 1) > probed_pairs_;
  return strong_branching_ && cost_unit_ != 0 &&
         probe_ticks_ <
             effort::free_probe_ticks +
                 (budget_.spent() - start_) / (are_telling ? 2 : effort::ticks_per_idle_probe_tick);
}

const Fractional& Brancher::most_promising(const std::vector<Fractional>& candidates) const {
  assert(!candidates.empty());
  return *std::ranges::max_element(candidates, {},
                                   [&](const Fractional& split) { return score(split); });
}

Brancher::Choice Brancher::choose(const std::vector<Fractional>& candidates, Relaxation& relaxation,
                                  const Cutoff& cutoff) {
  if (takes_last_) return {candidates.back()};
  if (relaxation.exact()) return {most_promising(candidates)};
  bool saved = false;
  return choose(candidates, relaxation.cost(), [&](const BoundChange& child, int steps) {
    if (!std::exchange(saved, true)) relaxation.begin_probes();
    return relaxation.probe(child, cutoff, steps);
  });
}

Fractional Brancher::choose_in_doubles(const std::vector<Fractional>& candidates,
                                       Relaxation& relaxation, double cutoff) {
  bool saved = false;
  const auto trial = [&](const BoundChange& child, int steps) {
    if (!std::exchange(saved, true)) relaxation.begin_probes();
    return relaxation.probe_in_doubles(child, cutoff, steps);
  };
  return choose(candidates, relaxation.cost(), trial).split;
}

Brancher::Choice Brancher::choose(const std::vector<Fractional>& candidates, double cost,
                                  const Trial& trial) {
  const auto is_known = [&](const Fractional& split) { return is_reliable(split.column); };
  if (candidates.size() == 1 || !can_afford_probes() || std::ranges::all_of(candidates, is_known)) {
    return {most_promising(candidates)};
  }
  Measurement measurement(budget_, Activity::strong_branching);
  ranking_.clear();
  for (int k = 0; k < count(candidates); ++k) ranking_.emplace_back(-score(candidates[k]), k);
  std::ranges::sort(ranking_);
  int best = ranking_.front().second;

  const Ticks before = budget_.spent();
  double best_score = -1;
  std::optional<Side> closed;
  for (int rank = 0, idle = 0; rank < count(ranking_) && idle < effort::most_probes_without_gain;
       ++rank) {
    const Fractional& split = candidates[ranking_[rank].second];
    double split_score = -ranking_[rank].first;
    if (!is_reliable(split.column)) {
      std::array<double, 2> gains{};
      for (const Side side : {Side::upper, Side::lower}) {
        const auto probe = trial(child_bound(split, side), effort::strong_branching_steps);
        gains[index(side)] = (probe.cost - cost) / cost_unit_;
        record(split.column, side, child_distance(split, side), probe.cost - cost);
        if (probe.closed) closed = side;
        if (closed) break;
      }
      ++probed_pairs_;
      if (closed || std::min(gains[0], gains[1]) > 0) ++telling_pairs_;
      split_score = score(split.column, gains[0], gains[1]);
    }
    ++idle;
    if (closed || split_score > best_score) {
      best = ranking_[rank].second;
      best_score = split_score;
      idle = 0;
    }
    if (closed) break;
  }
  if (closed) measurement.gain();
  probe_ticks_ += budget_.spent() - before;
  return {candidates[best], closed};
}

}  // namespace gnomon
