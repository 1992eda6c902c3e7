// A minimal conflict of an infeasible model, from a proof by its relaxation where there is one.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/diagnose.hpp"

namespace gnomon {

/// Sets the conflict, and whether the relaxation is feasible. A limit leaves a conflict that may
/// not be minimal.
void find_conflict(const Model& costless, Diagnosis& diagnosis, Budget& budget);

}  // namespace gnomon
