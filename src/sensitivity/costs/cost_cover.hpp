// The cover of leaves that serves for any costs. Threads may share it.
//
// It has the model's columns, and all of its solutions within a box: presolve has made no choice
// among them, and a cut holds whatever the costs are. Where the model has no box of its own, the
// box holds all that costs no more than a ceiling today, and what lies above that is ruled out
// apart.
#pragma once

#include "sensitivity/costs/leaf_test.hpp"

namespace gnomon {

class CostCover {
 public:
  /// The optimum took this long to prove, and so many perturbations will follow.
  CostCover(const Program& program, const Point& optimum, Ticks solve_ticks, std::size_t questions,
            const Techniques& techniques, Budget& budget);

  /// Nothing if the program has a ray of zero cost, so that no ceiling gives it a box.
  [[nodiscard]] const std::optional<LeafCover>& cover() const { return cover_; }
  [[nodiscard]] const std::vector<CostLeaf>& leaves() const { return leaves_; }

  /// The work that one search may take, before plain solves take its place.
  [[nodiscard]] Ticks allowance() const { return allowance_; }

  /// Whether it is proven that no better candidate lies above the ceiling.
  [[nodiscard]] bool holds_all_candidates(const RatioProblem& problem, Budget& budget) const;

 private:
  bool enclose(Program& program, const Point& optimum, Budget& budget);

  Ticks allowance_;
  std::optional<LeafCover> cover_;
  std::vector<CostLeaf> leaves_;
  std::optional<Integer> ceiling_;
  Program above_;  ///< The relaxation where today's cost is at least the ceiling.
};

}  // namespace gnomon
