// Lemmas that make the relaxation at the root tighter. Each is proven by one split.
#pragma once

#include "proof/certificate/proven_lp.hpp"

namespace gnomon::proving {

/// Drops the rows that the bounds imply, and shrinks each coefficient of an integer column that is
/// larger than its row can use: with y binary and 0 <= x <= 5, x <= 100y becomes x <= 5y.
void tighten_rows(System& system, ProvenBounds& bounds);

/// One round of the engine's rounding and Gomory cuts, at the solution of the relaxation.
std::vector<Lemma> prove_cuts(ProvenLp& lp, int model_rows, ProvenBounds& bounds, Budget& budget);

}  // namespace gnomon::proving
