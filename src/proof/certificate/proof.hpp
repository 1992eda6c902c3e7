// A proof of what solve() has found, by a search of its own.
//
// The engine's presolve and restarts make steps that the format cannot state, and writing every
// deduction would slow it. But once the answer is known, a search has nothing to find and a cut-off
// from its first node. This one works on the model's own rows, in the given coordinates and in
// lattice coordinates by turns.
#pragma once

#include "base/control/budget.hpp"
#include "proof/certificate/statement.hpp"

namespace gnomon::proving {

/// The steps that prove the solution's bound, or that there is no solution, as its status says.
/// They wait beside the destination. Throws Stopped at a limit.
std::unique_ptr<Ledger> prove(const Statement& statement, const Solution& solution,
                              const std::filesystem::path& destination, Budget& budget);

}  // namespace gnomon::proving
