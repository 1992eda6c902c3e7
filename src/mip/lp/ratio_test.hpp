// The ratio test of the dual simplex, with long steps.
//
// As the dual step grows, reduced costs reach zero one after another. A variable whose whole range
// does not mend the violation flips to its other bound, and the step goes on. Among the variables
// that reach zero within a tolerance of each other, the largest pivot enters (Harris).
#pragma once

#include <span>
#include <vector>

#include "mip/lp/tableau_line.hpp"

namespace gnomon {

class RatioTest {
 public:
  /// By slot.
  struct Slots {
    TableauLine row;                    ///< Its effect on the violated variable.
    std::span<const double> reduced;    ///< Its reduced cost.
    std::span<const double> direction;  ///< 1 at its lower bound, -1 at its upper, 0 if fixed.
    std::span<const double> range;
  };

  /// The slot that enters so that the violated variable changes by `needed`, or -1 if all of them
  /// together cannot do that.
  int entering(const Slots& slots, double needed);

  /// The slots that the last step passed.
  [[nodiscard]] std::span<const int> flips() const { return flips_; }

 private:
  struct Candidate {
    int slot = 0;
    double pivot = 0;
    double ratio = 0;
    double relaxed_ratio = 0;
  };

  std::vector<Nonzero<double>> helpful_;
  std::vector<Candidate> candidates_;
  std::vector<int> flips_;
};

}  // namespace gnomon
