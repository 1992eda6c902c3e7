// The tolerances of the floating simplex, in its scaled units. They may decide which pivot comes
// next, which multipliers are proposed, and when the exact simplex is asked. None may close a node,
// move a bound or accept a solution.
#pragma once

namespace gnomon {

/// By how much a value may miss its bound, and a reduced cost its sign.
constexpr double primal_tolerance = 1e-8;
constexpr double dual_tolerance = 1e-9;

/// A large value may miss its bound by this share of itself too.
constexpr double relative_primal_tolerance = 1e-12;

constexpr double smallest_pivot = 1e-8;

/// If a pivot's row and column disagree on it by more than this share, the tableau is rebuilt.
constexpr double largest_pivot_mismatch = 1e-6;

/// A step that raises the cost by less counts as a stall.
constexpr double least_progress = 1e-11;

/// The least squared length that a row of the tableau is taken to have.
constexpr double smallest_weight = 1e-4;

/// Smaller ones count as zero. A proof holds for any multipliers, so this can only weaken it.
constexpr double negligible_multiplier = 1e-13;
constexpr double negligible_ray_entry = 1e-12;

/// The amount and the share of a cost in doubles that may be rounding errors. A cost this near to
/// the cut-off is settled exactly.
constexpr double least_cost_noise = 1e-5;
constexpr double cost_noise = 1e-10;

/// Doubles are not trusted if the proof falls short of their cost by more than this amount and
/// share.
constexpr double idle_proof_loss = 0.1;
constexpr double largest_proof_loss = 1e-6;

/// A value this near to a whole number is not branched on. An exact check has the last word.
constexpr double integrality_tolerance = 1e-6;

}  // namespace gnomon
