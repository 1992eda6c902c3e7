// The least derivative of one perturbation among the solutions that tie with an exact basis's.
//
// This is branch and bound at t = 0 with a heading, in exact numbers. Most perturbations need no
// branch, and most others need one or two near their own row, which a ParametricSimplex takes at a
// cost that is local too.
#pragma once

#include "mip/parametric_lp/hybrid_lp.hpp"
#include "sensitivity/prices/perturbation.hpp"

namespace gnomon {

/// Lowers `best` to the least slope among the solutions in the start's box that have its cost. The
/// basis is optimal. Gives a split to search on from if a few branches do not settle it, or if it
/// may not branch.
std::optional<Fractional> lower_slope(HybridLp& lp, const std::shared_ptr<const ExactBasis>& start,
                                      const Perturbation& delta, bool may_branch,
                                      std::optional<Rational>& best);

}  // namespace gnomon
