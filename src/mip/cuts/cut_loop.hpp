// Rounds of cuts at the root of a search.
//
// Each round asks the separators for drafts, derives the best of them in integers, drops the cuts
// that have been slack for a while, and solves again. Every cut holds at every solution of the
// program, so the rounds change its relaxation and nothing else.
#pragma once

#include <memory>

#include "mip/cuts/knapsack.hpp"
#include "mip/lp/relaxation.hpp"
#include "mip/presolve/witness.hpp"

namespace gnomon {

struct CutSettings {
  Kernel kernel = Kernel::automatic;
  CutFamilies families = {};

  /// For this long, the rounds go on while they close a fair share of the gap to the cut-off,
  /// though they add little to what they have gained.
  Ticks patience = 0;

  Witness* witness = nullptr;

  /// After this long they go on only while they close such a share.
  std::optional<Ticks> allowance = std::nullopt;
};

struct CutOutcome {
  Verdict verdict = Verdict::open;

  /// What the last few rounds added to the cost, or 0 if the separators ran dry.
  double late_gain = 0;

  /// Whether more rounds like those would be worth having, with this gap left.
  [[nodiscard]] bool is_promising(double gap) const;
};

/// Replaces a solved, open relaxation by one with cuts as further rows, for as long as they raise
/// the bound. The new relaxation is solved too. The rows after the first `model_rows` are cuts.
CutOutcome add_cuts(std::unique_ptr<Relaxation>& relaxation, int model_rows, const Cutoff& cutoff,
                    const CutSettings& settings, Budget& budget);

/// The same with cuts that can follow the sides of the model's rows, as long as the columns stay in
/// their box. `RhsRates` gets one entry for each cut, in terms of the model's rows.
Verdict add_movable_cuts(std::unique_ptr<Relaxation>& relaxation, std::vector<RhsRates>& cut_rates,
                         Kernel kernel, Budget& budget);

/// One round of cuts at the relaxation's solution, each with the cases that prove it.
struct SplitCuts {
  std::vector<Cut> cuts;
  std::vector<CutSplit> splits;
};
SplitCuts separate_split_cuts(Relaxation& relaxation, int model_rows, Budget& budget);

}  // namespace gnomon
