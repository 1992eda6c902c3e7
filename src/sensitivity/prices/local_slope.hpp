// The least derivative of one way among the solutions that tie with an anchor's.
//
// This is branch and bound at t = 0 with a heading, in exact numbers. Most ways need no branch, and
// most others need one or two near their own row, which a Walk takes at a cost that is local too.
#pragma once

#include "mip/parametric_lp/hybrid_lp.hpp"

namespace gnomon {

/// Lowers `best` to the least slope among the solutions in the anchor's box that have its cost. The
/// anchor is optimal. Gives a split to search on from if a few
/// branches do not settle it, or if it may not branch.
std::optional<Fractional> lower_slope(TwinLp& lp, const std::shared_ptr<const Anchor>& anchor,
                                      const Way& way, bool may_branch,
                                      std::optional<Rational>& best);

}  // namespace gnomon
