// Branch and bound on indicators that have no big M.
//
// A node lowers the indicators that it can, leaves out the rest, and is solved in full. If its
// answer breaks one of those, the two children fix that indicator's variable. With all of them
// fixed nothing is left out, so the search ends on every model.
#pragma once

#include "gnomon/solve.hpp"
#include "mip/special/box.hpp"

namespace gnomon {

/// The box holds every solution at least as good as `best`, which may have no values. Returns
/// Status::limit, and does not throw, when the budget runs out.
Solution branch_on_indicators(const Model& model, const Box& box, Solution best,
                              const SolveOptions& options, Budget& budget);

}  // namespace gnomon
