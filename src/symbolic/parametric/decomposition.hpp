// Splits the space of slacks into boxes in which every solution is optimal.
//
// Order solutions by cost, and then by their slacks lexicographically. The best one is the one that
// no improving lattice vector r can move, that is, with s + A·r >= 0 false for all of them. That
// test does not involve the parameters. So take a short r that could move some point of a box. The
// best solution is blocked by a row with s_i < -(A·r)_i, and the box splits by which row that is.
// Each split makes a slack finite: it is the paper's auxiliary variable, along a well-chosen
// direction.
#pragma once

#include <functional>

#include "base/control/budget.hpp"
#include "symbolic/parametric/slack_system.hpp"

namespace gnomon {

/// With no time limit, a closed form gets this much work.
constexpr Ticks most_formula_ticks = 3'000'000'000;

struct Decomposition {
  /// Only parameters that break one of these inequalities are of interest. Nothing means all.
  std::optional<std::vector<Condition>> covered = std::nullopt;

  /// A box whose solutions all have the best cost is split no further if it needs so few trials.
  int tolerated_trials = 1;

  /// A whole test set spares the searches for vectors, but knows nothing of which boxes are of
  /// interest.
  bool tries_test_set = false;

  std::function<void(const SlackBox&, const Triangle&)> on_leaf = {};

  /// If set, it is offered each box first, and may take the whole of it.
  std::function<bool(const SlackBox&)> takes = {};
};

/// Requires that the cost is bounded below.
void decompose(const SlackSystem& system, const Decomposition& task, Budget& budget);

}  // namespace gnomon
