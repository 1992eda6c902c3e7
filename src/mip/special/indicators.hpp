// Every special constraint as indicators, so that the rest of this layer knows only one kind.
//
// Each choice gets new binary variables, its flags:
//
//   x is 0 or in [l, u]    flag = 0 -> x = 0, and flag = 1 -> l <= x <= u
//   a set of order 1       flag_j = 0 -> x_j = 0, and at most one flag is 1
//   a set of order 2       flag_k = 1 -> x_(k-1) = 0, and flag_k = 0 -> x_(k+1) = 0,
//                          where no flag is above the one before it
//
// New variables and rows always come after the model's own.
#pragma once

#include "gnomon/model.hpp"

namespace gnomon {

/// The model's own variables have the same solutions as before. Throws InputError if the model is
/// malformed.
Model with_indicators(Model model);

using Guesses = std::vector<std::optional<Rational>>;

/// Extends guesses at the model's variables, which may be slightly off, by the flags of the choices
/// that come nearest to them.
Guesses with_flags(const Model& model, Guesses guesses);

}  // namespace gnomon
