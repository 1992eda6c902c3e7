// Bounds that one row implies, where some bounds may be infinite.
#pragma once

#include "model/program.hpp"

namespace gnomon {

/// Tightens the bounds of the row's columns, and says whether any changed. Bounds are integers, so
/// those of a continuous column round outward. The caller looks for bounds that have crossed.
bool propagate(const Row& row, std::vector<Column>& columns);

}  // namespace gnomon
