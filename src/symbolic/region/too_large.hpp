// The stop that a symbolic method makes of its own accord, when its answer is growing out of hand.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/model.hpp"

namespace gnomon {

struct TooLarge : Stopped {};

/// Runs the work, and throws TooLarge if it needs more ticks than this. A time limit that the
/// caller has set takes the place of that count.
inline void give_up_after(Ticks ticks, Budget& budget, const std::function<void(Budget&)>& work) {
  if (budget.limits().seconds) return work(budget);
  if (budget.attempt(ticks, work)) return;
  budget.check();
  throw TooLarge();
}

/// The symbolic methods use dense algebra, which is hopeless beyond a few hundred unknowns.
inline bool has_symbolic_size(const Model& model) {
  return model.variables.size() <= 300 && model.constraints.size() <= 2000;
}

inline void check_symbolic_size(const Model& model) {
  if (!has_symbolic_size(model)) throw TooLarge();
}

}  // namespace gnomon
