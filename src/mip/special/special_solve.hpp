// The optimum of a model with special constraints. It needs no bounds on their variables.
//
// Where the rows prove all the bounds, the indicators are lowered and the plain model is solved.
// Otherwise any solution will do to prove more, as only those at least as good still matter. What
// has no bound even then is branched on.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/solve.hpp"

namespace gnomon {

/// Takes plain models too. Returns Status::limit, and does not throw, when the budget runs out.
Solution solve_any(const Model& model, const SolveOptions& options, Budget& budget);

/// The same for a model that is not the user's, within the limits of a budget and out of its
/// progress reports. Any thread may call it.
Solution solve_aside(const Model& model, const SolveOptions& options, const Budget& budget);

}  // namespace gnomon
