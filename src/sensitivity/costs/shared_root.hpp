// The root of a search that serves for any costs.
//
// It has the model's columns, and all of its solutions within a box: presolve has made no choice
// among them, and a cut holds whatever the costs are. Where the model has no box of its own, the
// box holds all that costs no more than a ceiling today, and what lies above that is ruled out
// apart.
#pragma once

#include "base/control/techniques.hpp"
#include "sensitivity/costs/ratio_problem.hpp"

namespace gnomon {

class SharedRoot {
 public:
  /// Nothing if the program has a ray of zero cost, so that no ceiling gives it a box.
  static std::optional<SharedRoot> of(const Program& program, const Point& optimum,
                                      const Techniques& techniques, Budget& budget);

  /// Boxed, with the cuts as rows, and with today's costs.
  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const std::shared_ptr<const Basis>& basis() const { return basis_; }

  /// Whether it is proven that no better candidate lies above the ceiling.
  [[nodiscard]] bool holds_all_candidates(const RatioProblem& problem, Budget& budget) const;

 private:
  Program program_;
  std::shared_ptr<const Basis> basis_;
  std::optional<Integer> ceiling_;
  Program above_;  ///< The relaxation where today's cost is at least the ceiling.
};

}  // namespace gnomon
