// A curve whose pieces carry solutions, and the rays that carry those on through its tails.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/prices.hpp"

namespace gnomon {

/// The model with each congruence as an equation, in one more integer variable. A line of points
/// between two solutions then consists of solutions wherever its integer variables are whole.
Model with_quotients(Model model);

struct SolvedCurve {
  Curve curve;
  bool is_complete = true;  ///< Over the range that was asked for.
};

SolvedCurve trace_with_solutions(const Model& model, const Parameter& parameter,
                                 const std::optional<Rational>& from,
                                 const std::optional<Rational>& to, std::size_t most_stretches,
                                 Budget& budget);

/// Added to an optimal solution in a periodic tail, it gives one that lies farther out.
struct TailRay {
  std::vector<Rational> change;
  Integer periods = 1;  ///< How far, and as little as any ray allows.

  /// The ray advances by one step, or over real numbers any share of it is a ray too.
  bool is_straight = false;
};

/// For the tail above (sign 1) or below (-1). Requires a model with no congruences.
TailRay ray_of_tail(const Model& model, const Parameter& parameter, const Curve& curve, int sign,
                    Budget& budget);

}  // namespace gnomon
