// What is left of a system once many of its columns are fixed.
//
// A fixed column still costs a term in every leaf. So each row is restated once without them, and
// the search starts again on the smaller system.
#pragma once

#include "proof/certificate/proven_bounds.hpp"

namespace gnomon::proving {

/// Whether enough columns are fixed to pay for a fresh start, and some integer is not.
bool has_shrunk(const Program& program, const ProvenBounds& bounds);

System without_fixed_columns(const System& system, ProvenBounds& bounds);

}  // namespace gnomon::proving
