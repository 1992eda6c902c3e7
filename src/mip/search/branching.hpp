// Which fractional column to branch on. Only the speed of a search depends on it.
//
// Reliability branching: the gain in cost per unit of a column's change is remembered for each
// direction, and measured by a few simplex steps until there are enough records of it.
#pragma once

#include <array>
#include <functional>

#include "mip/presolve/domain.hpp"

namespace gnomon {

/// The child of a split in which this side's bound moves.
inline BoundChange child_bound(const Fractional& split, Side side) {
  return {split.column, side, side == Side::lower ? split.floor + 1 : split.floor};
}

/// How far the column must move to get into that child.
inline double child_distance(const Fractional& split, Side side) {
  return side == Side::lower ? 1 - split.fraction : split.fraction;
}

class Brancher {
 public:
  Brancher(int columns, bool probes, Budget& budget)
      : budget_(budget),
        probes_(probes),
        start_(budget.spent()),
        pseudocosts_(columns),
        inferences_(columns),
        conflict_scores_(columns) {}

  /// Probes each column until it has this many records each way.
  void set_reliability(int samples) { reliable_samples_ = samples; }

  void copy_pseudocosts(const Brancher& other) {
    pseudocosts_ = other.pseudocosts_;
    overall_ = other.overall_;
  }

  /// Of the two records of each column, both keep the one with more samples.
  void pool_pseudocosts(Brancher& other);

  /// Takes over what was learnt on another reduction of the same program.
  void inherit(const Brancher& other, const Program& theirs, const Program& ours);

  struct Choice {
    Fractional split;

    /// A child that is proven to be infeasible or cut off.
    std::optional<Side> closed = std::nullopt;
  };

  /// Requires a solved relaxation and at least one candidate.
  Choice choose(const std::vector<Fractional>& candidates, Relaxation& relaxation,
                const Cutoff& cutoff);

  /// The same for any relaxation, given its cost and a way to try one child of a split.
  using Trial = std::function<Relaxation::Probe(const BoundChange&, int steps)>;
  Choice choose(const std::vector<Fractional>& candidates, double cost, const Trial& trial);

  /// The candidate that the records favour, with no probes.
  [[nodiscard]] const Fractional& most_promising(const std::vector<Fractional>& candidates) const;

  /// Notes that moving a column's bound by this distance raised the cost by this gain.
  void record(int column, Side side, double distance, double gain);

  /// Notes that the column had a part in a conflict. Each fading makes the earlier notes count
  /// less.
  void bump_conflict_score(int column);
  void decay_conflict_scores();

  /// Notes how many bounds followed from a decision.
  void record_inferences(int column, Side side, std::size_t deductions);

  [[nodiscard]] double expected_gain(const Fractional& split, Side side) const;

 private:
  struct Average {
    double sum = 0;
    int samples = 0;

    [[nodiscard]] double mean() const { return sum / samples; }
  };
  using BySide = std::array<Average, 2>;

  [[nodiscard]] double score(const Fractional& split) const;
  [[nodiscard]] double score(int column, double down, double up) const;
  [[nodiscard]] bool is_reliable(int column) const;
  [[nodiscard]] bool can_afford_probes() const;

  Budget& budget_;
  bool probes_;
  int reliable_samples_ = 2;
  Ticks start_;
  Ticks probe_ticks_ = 0;
  std::int64_t probed_pairs_ = 0;
  std::int64_t telling_pairs_ = 0;
  std::vector<BySide> pseudocosts_;
  BySide overall_{};
  std::vector<BySide> inferences_;
  Average overall_inferences_;
  std::vector<double> conflict_scores_;
  Average overall_conflict_score_;  ///< Over the columns that have any.
  double conflict_bump_ = 1;
  std::vector<std::pair<double, int>> ranking_;
};

}  // namespace gnomon
