// Which fractional column to branch on. Only the speed of a search depends on it.
//
// Reliability branching: a column's pseudocosts are the mean gains in cost for each unit of its
// change, down and up. Strong branching measures them by a few simplex steps until they have enough
// samples. Conflict scores and inference counts break near ties, as in hybrid branching.
#pragma once

#include <array>
#include <functional>

#include "mip/presolve/domain.hpp"

namespace gnomon {

class Brancher {
 public:
  Brancher(int columns, bool strong_branching, Budget& budget)
      : budget_(budget),
        strong_branching_(strong_branching),
        start_(budget.spent()),
        pseudocosts_(columns),
        inferences_(columns),
        conflict_scores_(columns) {}

  /// Strong branching goes on until each pseudocost of a column has this many samples.
  void set_reliability(int samples) { reliable_samples_ = samples; }

  /// For a reduced lattice basis, whose last coordinates have the fewest values.
  void always_take_last_column() { takes_last_ = true; }

  /// The relaxation's costs are now about so many times those of the pseudocosts. With 0 they are
  /// unrelated, and nothing is learnt.
  void set_cost_unit(double unit) { cost_unit_ = unit; }

  void copy_pseudocosts(const Brancher& other) {
    pseudocosts_ = other.pseudocosts_;
    overall_ = other.overall_;
  }

  /// Of the two pseudocosts for each column and side, both keep the one with more samples.
  void pool_pseudocosts(Brancher& other);

  /// Takes over what was learnt on another reduction of the same program.
  void inherit(const Brancher& other, const Program& theirs, const Program& ours);

  struct Choice {
    Fractional split;

    /// A child that the trial has closed.
    std::optional<Side> closed = std::nullopt;
  };

  /// Requires a solved relaxation and at least one candidate.
  Choice choose(const std::vector<Fractional>& candidates, Relaxation& relaxation,
                const Cutoff& cutoff);

  /// The same where the relaxation gives only hints.
  Fractional choose_in_doubles(const std::vector<Fractional>& candidates, Relaxation& relaxation,
                               double cutoff);

  /// The same for any relaxation, given its cost and a way to try one child of a split.
  using Trial = std::function<Relaxation::Probe(const BoundChange&, int steps)>;
  Choice choose(const std::vector<Fractional>& candidates, double cost, const Trial& trial);

  /// The candidate that the pseudocosts favour, with no strong branching.
  [[nodiscard]] const Fractional& most_promising(const std::vector<Fractional>& candidates) const;

  /// Notes that moving a column's bound by this distance raised the cost by this gain.
  void record(int column, Side side, double distance, double gain);

  /// Notes that the column had a part in a conflict. Each decay makes the earlier ones count less.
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
  bool strong_branching_;
  bool takes_last_ = false;
  double cost_unit_ = 1;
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
