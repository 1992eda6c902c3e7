// The tolerances of the floating simplex, in its scaled units. No answer depends on them.
#pragma once

namespace gnomon {

/// By how much a value may miss its bound, and a reduced cost its sign.
constexpr double primal_tolerance = 1e-8;
constexpr double dual_tolerance = 1e-9;

/// A large value may miss its bound by this share of itself too.
constexpr double relative_primal_tolerance = 1e-12;

constexpr double smallest_pivot = 1e-8;

}  // namespace gnomon
