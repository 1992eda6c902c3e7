// The tolerances of the floating simplex, in its scaled units. No answer depends on them.
#pragma once

namespace gnomon {

/// By how much a value may miss its bound, and a reduced cost its sign.
constexpr double primal_tolerance = 1e-8;
constexpr double dual_tolerance = 1e-9;

/// A large value may miss its bound by this share of itself too.
constexpr double relative_primal_tolerance = 1e-12;

constexpr double smallest_pivot = 1e-8;

/// A value this near to a whole number is not branched on. An exact check has the last word.
constexpr double integrality_tolerance = 1e-6;

}  // namespace gnomon
