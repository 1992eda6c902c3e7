// The stop that a symbolic method makes of its own accord, when its answer is growing out of hand.
#pragma once

#include "control/budget.hpp"
#include "gnomon/model.hpp"

namespace gnomon {

struct TooLarge : Stopped {};

/// Throws TooLarge once this much work is done, unless the caller has set a time limit of its own.
inline void give_up_after(Ticks ticks, const Budget& budget) {
  if (!budget.limits().seconds && budget.spent() > ticks) throw TooLarge();
}

/// The same, for work that has no such checks inside it.
inline void run_or_give_up_after(Ticks ticks, Budget& budget,
                                 const std::function<void(Budget&)>& work) {
  if (budget.limits().seconds) return work(budget);
  if (budget.attempt(ticks - budget.spent(), work)) return;
  budget.check();
  throw TooLarge();
}

/// The symbolic methods use dense algebra, which is hopeless beyond a few hundred unknowns.
inline void check_symbolic_size(const Model& model) {
  if (model.variables.size() > 300 || model.constraints.size() > 2000) throw TooLarge();
}

}  // namespace gnomon
