// Settling one stretch of an envelope with the full solver: cuts, lattices and all.
#pragma once

#include "base/control/techniques.hpp"
#include "sensitivity/curve/frontier.hpp"

namespace gnomon {

/// The program with t confined to the least interval of whole numbers around a span.
Program confined_to(const Frontier& frontier, const Span& span);

/// Proves the envelope right on the first part of a stretch and returns where that part ends, or
/// offers a better solution, or both.
Position settle_stretch(Frontier& frontier, const Envelope::Stretch& stretch,
                        const Techniques& techniques, Budget& budget);

/// Whether no solution from a whole t on lies below a segment that has no end. Its slope must be
/// the eventual price.
bool is_never_beaten(Program program, const Segment& segment, const Integer& t,
                     const Techniques& techniques, Budget& budget);

/// The solution with the greatest t, whatever its cost, if there is one. The start stays unless it
/// is beaten.
std::optional<Point> last_solution(Program program, std::optional<Point> start,
                                   const Techniques& techniques, Budget& budget);

}  // namespace gnomon
