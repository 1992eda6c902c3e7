// Today's optimum with the duals that people are used to, which every tier starts from.
#pragma once

#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

/// Fills in the solution, the slacks and the duals, and for a model with an optimum the rest of the
/// work's own fields. If a limit stops the solve, they are those of the best solution found.
void solve_today(PriceWork& work);

}  // namespace gnomon
