// A first solution from the user's guess, which is usually another solver's and slightly off.
#pragma once

#include "base/control/techniques.hpp"
#include "gnomon/solve.hpp"
#include "mip/search/incumbent.hpp"
#include "model/encoding.hpp"

namespace gnomon {

/// Offers the incumbent a solution with the start's integers, or else warns. Variables beyond the
/// end of the start have no guess.
void offer_start(const Encoding& encoding, const SolveOptions& options,
                 const Techniques& techniques, Incumbent& incumbent, Budget& budget);

}  // namespace gnomon
