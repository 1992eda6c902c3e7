// What the proven part of a half curve says about the first changes.
#pragma once

#include "curve/tracer.hpp"

namespace gnomon {

/// Fills in all but the long-run price. Looks at the proven part up to `end`.
Outlook read_outlook(const Half& half, bool is_feasible_today, const Position& end);

/// Whether that part of the outlook is all proven.
bool is_settled(const Outlook& outlook);

}  // namespace gnomon
