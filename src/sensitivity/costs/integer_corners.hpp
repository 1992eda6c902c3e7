// The corners of a program with integer columns: the cheap method first, and the guarantee last.
#pragma once

#include "sensitivity/costs/corner_search.hpp"

namespace gnomon {

/// What all the perturbations share. Nothing in it changes, so threads may share it too.
struct CommonGround {
  /// The optimum took this long to prove.
  CommonGround(const Program& program, const Point& optimum, Ticks solve_ticks,
               const Techniques& techniques, Budget& budget);

  Ticks allowance;                 ///< For one search.
  std::optional<SharedRoot> root;  ///< Without it every corner takes plain solves.
  std::optional<KeptTree> tree;
};

/// Belongs to the thread of its budget.
class IntegerCorners {
 public:
  IntegerCorners(const CommonGround& ground, const Techniques& techniques, Budget& budget);

  /// The current solution is optimal where the perturbation starts.
  void trace(const CostPerturbation& delta, Plan current, SolutionPool& pool,
             const OnCorner& on_corner);

 private:
  std::optional<Corner> next_corner(RatioProblem& problem, SolutionPool& pool);

  const CommonGround& ground_;
  const Techniques& techniques_;
  Budget& budget_;
  std::optional<CornerSearch> search_;
  int credit_;  ///< The search is given up once it has failed more often than not.
};

}  // namespace gnomon
