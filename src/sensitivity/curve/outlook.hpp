// What the proven part of a half curve says about the first changes.
#pragma once

#include "sensitivity/curve/half.hpp"

namespace gnomon {

/// Fills in all but the long-run price. Looks at the proven part up to `end`.
Outlook read_outlook(const Half& half, bool is_feasible_today, const Position& end);

/// The outlook of an incomplete half of a feasible model rests on its envelope up to this position,
/// and a little past it. With no jump or step in the proven part, that is the end of that part.
Position last_to_prove(const Half& half);

/// Keeps what either has proven. They look down (-1) or up (1).
void add_findings(Outlook& outlook, Outlook more, int sign);

/// Whether all that read_outlook() fills in is proven.
bool is_settled(const Outlook& outlook);

}  // namespace gnomon
