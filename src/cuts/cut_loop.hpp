// Rounds of cuts at the root of a search.
#pragma once

#include <memory>

#include "cuts/knapsack.hpp"
#include "lp/relaxation.hpp"
#include "presolve/witness.hpp"

namespace gnomon {

/// Replaces a solved, open relaxation by one with cuts as further rows, for as long as they raise
/// the bound. The new relaxation is solved too. The rows after the first `model_rows` are cuts.
Verdict add_cuts(std::unique_ptr<Relaxation>& relaxation, int model_rows, const Cutoff& cutoff,
                 Kernel kernel, Budget& budget, Witness* witness = nullptr);

/// The same with cuts that can follow the sides of the model's rows, as long as the columns stay in
/// their box. `leeways` gets one entry for each cut, in terms of the model's rows.
Verdict add_movable_cuts(std::unique_ptr<Relaxation>& relaxation, std::vector<Leeway>& leeways,
                         Kernel kernel, Budget& budget);

/// One round of cuts at the relaxation's solution, each with the cases that prove it.
struct SplitCuts {
  std::vector<Cut> cuts;
  std::vector<CutSplit> splits;
};
SplitCuts separate_split_cuts(Relaxation& relaxation, int model_rows, Budget& budget);

}  // namespace gnomon
