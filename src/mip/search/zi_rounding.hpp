// ZI rounding: an integer column with no cost is shifted to a whole value where the slacks of its
// rows have room for that. Such a column needs no branching. All that this says is only a hint.
#pragma once

#include "mip/lp/relaxation.hpp"

namespace gnomon {

class ZiRounding {
 public:
  explicit ZiRounding(const Program& program);

  /// The columns of a solved relaxation that are still fractional after that.
  std::vector<Fractional> fractional(const Relaxation& relaxation);

  /// Whether the last call has shifted any.
  [[nodiscard]] bool has_shifted() const { return !shifted_.empty(); }

  /// The relaxation's bounds, with each integer column fixed where the last call left it.
  [[nodiscard]] std::vector<Interval> fixed_box(const Relaxation& relaxation) const;

 private:
  bool shift(int column, double change, const Relaxation& relaxation);

  PackedMatrix<double> columns_;  ///< Only those that may be shifted have entries.
  std::vector<double> sums_;      ///< By row: how far the shifts so far have moved it.
  std::vector<std::pair<int, Integer>> shifted_;
};

}  // namespace gnomon
