// Quick ways from a solved relaxation to a solution. They may fail, and prove nothing: a point is
// returned only once exact arithmetic has completed it or checked it.
#pragma once

#include "mip/search/node_lp.hpp"

namespace gnomon {

class Heuristics {
 public:
  Heuristics(const Program& program, Budget& budget);

  /// Rounds each fractional column in a direction that no row resists, if there is one for each
  /// and the result seems to beat the cut-off.
  std::optional<Point> round(const std::vector<Fractional>& fractional, Relaxation& relaxation,
                             const Cutoff& cutoff) const;

  /// Rounds one column after another, and solves again after each. Restores the domain, and leaves
  /// the relaxation unsolved. Each call follows the next of several rules. Past the allowance
  /// it rounds many columns at a time, and at twice the allowance it gives up.
  std::optional<Point> dive(NodeLp& lp, const Cutoff& cutoff, Ticks allowance);

  static constexpr int dive_rules = 3;

 private:
  struct Preference {
    Side side = Side::lower;
    double regret = 0;
  };

  [[nodiscard]] int locks(int column, Side side) const {
    return side == Side::lower ? up_locks_[column] : down_locks_[column];
  }
  [[nodiscard]] Preference preference(const Fractional& split, const Brancher& brancher) const;
  std::optional<Point> descend(NodeLp& lp, const Cutoff& cutoff, Ticks allowance);

  Budget& budget_;

  /// By column: how many rows resist a rise, and how many a fall.
  std::vector<int> up_locks_;
  std::vector<int> down_locks_;
  std::vector<double> costs_;
  int dives_ = 0;
};

}  // namespace gnomon
