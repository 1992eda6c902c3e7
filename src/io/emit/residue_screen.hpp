// A table that rules a piece out by one remainder, before any loop over its auxiliary variables.
//
// With u1 and u2 in {0, 1}, the congruence u2 = 3·b + 4·u1 (mod 11) can only be met where 3·b
// leaves a remainder of 0, 1, 7 or 8.
#pragma once

#include "symbolic/parametric/formula.hpp"

namespace gnomon {

struct ResidueScreen {
  Affine form;               ///< With whole coefficients, and no auxiliary variable.
  std::vector<bool> passes;  ///< By the remainder of the form. Its size is the modulus.
};

/// The screen that lets least through. Nothing if none would save much, or all are too large.
std::optional<ResidueScreen> residue_screen(const Formula& formula, const FormulaPiece& piece);

}  // namespace gnomon
