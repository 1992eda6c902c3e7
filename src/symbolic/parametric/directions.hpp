// The improving lattice vectors that split boxes of slacks. Each is known by its effect A·r.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/parametric/slack_system.hpp"

namespace gnomon {

class Directions {
 public:
  Directions(const SlackSystem& system, Budget& budget);

  /// Of those known that move some point of the box, the one that splits it into fewest parts.
  [[nodiscard]] const Vector* best_for(const SlackBox& box) const;

  /// Tries to learn a whole test set, unless the searches have cost little since the last try.
  void try_to_learn_all();

  /// Whether some known vector moves each point that any vector can.
  [[nodiscard]] bool knows_all() const { return knows_all_; }

  /// Whether the test set shows that no point of the box can be made cheaper. Requires knows_all().
  [[nodiscard]] bool shows_optimal(const SlackBox& box) const;

  /// Learns short vectors that change no finite slack. Requires a triangle of less than full rank.
  void learn_from_kernel(const Triangle& triangle);

  /// These learn a short vector that moves some point of the box, and say whether there is one.
  bool learn_cheaper(const SlackBox& box);
  bool learn_tie_break(const SlackBox& box);

 private:
  [[nodiscard]] Program moves_within(const SlackBox& box) const;
  bool learn_shortest(Program program);
  void learn(const Vector& direction);

  const SlackSystem& system_;
  Budget& budget_;
  std::vector<Vector> effects_;
  bool knows_all_ = false;
  std::size_t cheaper_effects_ = 0;  ///< Of a test set. They come before those that keep the cost.
  Ticks next_try_ticks_;             ///< What the next try at a test set may take.
  Ticks next_try_at_ = 0;

  /// At equal cost, is the larger slack better (1) or the smaller (-1)? The larger gives fewer
  /// boxes, as a reverse order gives smaller Gröbner bases, but only has a best if the ties are
  /// finitely many.
  int tie_break_ = -1;
};

}  // namespace gnomon
