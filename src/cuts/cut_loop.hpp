// Rounds of cuts at the root of a search.
#pragma once

#include <memory>

#include "lp/relaxation.hpp"
#include "presolve/witness.hpp"

namespace gnomon {

/// Replaces a solved, open relaxation by one with cuts as further rows, for as long as they raise
/// the bound. The new relaxation is solved too. The rows after the first `model_rows` are cuts.
Verdict add_cuts(std::unique_ptr<Relaxation>& relaxation, int model_rows, const Cutoff& cutoff,
                 Kernel kernel, Budget& budget, Witness* witness = nullptr);

}  // namespace gnomon
