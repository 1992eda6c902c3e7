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

/// Whether no solution has a greater t than this one.
bool is_last_solution(const Program& program, const Point& solution, const Techniques& techniques,
                      Budget& budget);

/// The solution with the greatest t in the span's whole-number hull, whatever its cost. Requires
/// that t has a maximum there.
std::optional<Point> last_solution(const Frontier& frontier, const Span& span,
                                   const Techniques& techniques, Budget& budget);

}  // namespace gnomon
