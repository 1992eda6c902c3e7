// A formula in the terms of format 1, on which programs that read its JSON rely.
//
// That format has floors, and no turns and no parts. Its reader takes the first piece that holds.
#pragma once

#include "symbolic/parametric/formula.hpp"

namespace gnomon {

/// The same function, perhaps with a few more pieces. Nothing for a mixed model, which format 1
/// never held, or where no order of the pieces puts the best first.
std::optional<Formula> in_first_format(const Formula& formula);

}  // namespace gnomon
