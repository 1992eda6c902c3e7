// A program that stands in for another, and the way back.
//
// Every solution of the stand-in lifts to a solution of the original with the same value, and
// among them is a best one.
#pragma once

#include <functional>
#include <memory>

#include "model/program.hpp"

namespace gnomon {

struct Reduction {
  using Step = std::function<void(Point&)>;

  Program program;

  /// Shared, so that a copy costs no more than its program.
  std::vector<std::shared_ptr<const Step>> steps = {};

  /// Further rows that every solution of interest meets. They only strengthen the relaxation, so
  /// any may be lost.
  std::vector<Row> cuts = {};

  /// Records how to get from a point of the changed program to a point of the one before.
  void add_step(Step step) { steps.push_back(std::make_shared<const Step>(std::move(step))); }

  /// With a budget, a limit can stop it between steps.
  [[nodiscard]] Point lift(Point point, Budget* budget = nullptr) const;
};

/// x = origin + Σ y_k · directions[k], where x are some integer columns and y are new ones.
struct Substitution {
  std::vector<int> columns;  ///< Increasing.
  std::vector<Integer> origin;
  std::vector<std::vector<Integer>> directions;
};

/// Replaces the columns x by free integer columns y at the end. The bounds of x become rows.
void substitute(Reduction& reduction, Substitution substitution);

/// Moves the origin of the coordinates to this point.
void translate(Reduction& reduction, std::vector<Integer> origin);

/// Moves a point along a ray by the least whole number of steps that satisfies the rows. Each row
/// must have one side only and gain slack along the ray.
void walk_until_satisfied(Point& point, const SparseVector& ray, const std::vector<Row>& rows);

}  // namespace gnomon
