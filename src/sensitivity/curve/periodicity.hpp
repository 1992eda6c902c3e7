// From some period and some threshold of a tail, to the least period and the earliest threshold.
#pragma once

#include "sensitivity/curve/half.hpp"

namespace gnomon {

/// The envelope is the curve from `known_from` on, to two periods past the given threshold. A tail
/// over the reals that is straight has no least period, and gets `straight_period` or less.
Period least_period(const Envelope& curve, Period given, const Position& known_from,
                    const Rational& straight_period);

}  // namespace gnomon
