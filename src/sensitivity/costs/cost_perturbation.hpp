// One direction in which the costs can move, and the corners of the optimum along it.
//
// In the program the costs are c + t·d for t >= 0. A solution x costs c·x + t·(d·x), which is a
// line in t, and the optimum is the least of those lines. At a corner, a line with a lower slope
// takes over. Every method here answers one question: where is the next corner?
#pragma once

#include <functional>
#include <memory>

#include "gnomon/costs.hpp"
#include "model/encoding.hpp"
#include "sensitivity/curve/axis.hpp"

namespace gnomon {

/// A solution with its cost along one perturbation.
struct Plan {
  Line cost;
  std::shared_ptr<const Point> point = nullptr;  ///< May be missing if only the range is wanted.
};

struct CostPerturbation {
  /// The sign is 1 for a parameter that rises, and -1 for one that falls.
  CostPerturbation(const Encoding& encoding, const CostParameter& parameter, int sign);

  [[nodiscard]] Plan plan_at(std::shared_ptr<const Point> point) const;

  /// The costs at t, times the denominator of t.
  [[nodiscard]] SparseVector costs_at(const Rational& t) const;

  /// Whether the bounds alone show that no solution has a lower slope.
  [[nodiscard]] bool is_steepest(const Plan& plan) const {
    return least_slope && plan.cost.slope == *least_slope;
  }

  const Program& program;
  SparseVector direction;  ///< The d. Its entries have no common factor.
  Rational unit;           ///< The change in the parameter for each unit of t.
  std::optional<Integer> least_slope;
};

struct Corner {
  Rational t;
  std::optional<Plan> beyond;  ///< Optimal just past t. Nothing if the cost is unbounded there.

  /// At t. Set if the plans are rounded, as their lines may then lose digits on the path here.
  std::optional<Rational> cost = std::nullopt;
};

/// Takes the corners of a perturbation in order, and then nothing if there are no more. It returns
/// whether it wants the next, and never does after an unbounded one.
using OnCorner = std::function<bool(const std::optional<Corner>&)>;

}  // namespace gnomon
