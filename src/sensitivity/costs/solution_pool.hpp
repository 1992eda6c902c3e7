// The solutions found so far along any perturbation. A cost changes none of them, so each is a
// candidate on all the other perturbations too. Doubles pick one; it is only where a proof starts.
// Threads may share a pool.
#pragma once

#include <mutex>

#include "sensitivity/costs/ratio_problem.hpp"

namespace gnomon {

class SolutionPool {
 public:
  /// Does nothing once the pool is full.
  void add(const Plan& plan);

  /// Offers the solution that seems to be the best candidate, if there is one.
  void enter(RatioProblem& problem, Budget& budget) const;

 private:
  struct Member {
    std::shared_ptr<const Point> point;
    Rational cost;
    double near_cost = 0;
    std::vector<double> near_point;
  };

  mutable std::mutex mutex_;
  std::vector<Member> members_;
};

}  // namespace gnomon
