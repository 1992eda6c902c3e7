// Proves a frontier to be the true curve, from t = 0 upward.
//
// One parametric search is far quicker for each step while plain branching copes. Where it does
// not, the full solver settles one stretch at a time. Counted work decides between them.
#pragma once

#include <functional>

#include "base/control/techniques.hpp"
#include "mip/presolve/reduction.hpp"
#include "sensitivity/curve/frontier.hpp"

namespace gnomon {

class Sweep {
 public:
  /// No ray of the program may lower the cost while t stays the same.
  Sweep(Program program, const Techniques& techniques, Budget& budget);

  Frontier& frontier() { return frontier_; }
  [[nodiscard]] const Frontier& frontier() const { return frontier_; }

  /// Before this the envelope is the curve, and its gaps are infeasible.
  [[nodiscard]] const Position& proven() const { return frontier_.settled(); }

  /// How many segments and gaps lie before proven().
  [[nodiscard]] std::size_t proven_stretches() const { return proven_stretches_; }

  /// Takes the caller's word that the envelope is the curve up to here.
  void accept_up_to(const Position& position);

  /// Goes on to the end, or until `is_enough`, which is asked whenever more is proven. A limit may
  /// interrupt it at any time, and a later call carries on.
  void advance(const Position& end, const std::function<bool()>& is_enough);

  /// How far the next leg of the sweep would reach if nothing ended it sooner.
  [[nodiscard]] Position next_leg_end() const;

 private:
  enum class TreeEnd { done, stalled };

  TreeEnd run_tree(const Span& leg, const std::function<bool()>& is_enough);
  TreeEnd search_tree(const Reduction& reduction, const Span& leg,
                      const std::optional<Rational>& ceiling,
                      const std::function<bool()>& is_enough);
  [[nodiscard]] std::optional<Rational> highest_cost(const Span& span) const;
  void run_solver(const Span& leg);

  Frontier frontier_;
  Techniques techniques_;
  Budget& budget_;
  Position counted_;
  std::size_t proven_stretches_ = 0;
  Integer first_leg_;
  std::optional<Integer> reach_;  ///< How far ahead the solver looks, if not to the end of the leg.

  Ticks patience_;        ///< What the tree may spend on each stretch.
  int solver_turns_ = 0;  ///< Before the tree is tried again.
  int tree_failures_ = 0;
};

}  // namespace gnomon
