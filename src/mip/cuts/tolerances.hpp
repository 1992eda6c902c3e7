// The tolerances of separation. They decide which cuts are tried and kept, and so how soon a search
// ends. None may decide whether a cut is valid: that rests on integers alone.
#pragma once

namespace gnomon {

/// A variable within this many of its units of a bound counts as being there.
constexpr double off_bound = 1e-6;

/// Two distances that differ by less count as a tie.
constexpr double tied_distance = 1e-9;

/// A sum that is this small beside its terms counts as zero.
constexpr double sum_noise = 1e-11;

/// A cut that is nearer to the point than this is of no use.
constexpr double least_efficacy = 1e-5;

/// By how much the point must break an inequality among binary columns.
constexpr double least_violation = 1e-3;

/// A rounding whose remainder is within this share of 0 or of the modulus is too unstable to use.
constexpr double least_fraction = 1e-3;

/// A coefficient this many bits below the largest would only make the simplex unstable.
constexpr int negligible_bits = 17;

}  // namespace gnomon
