// A sparse vector of fractions over one denominator, as a solve with a simplex basis gives them.
//
// The denominator is positive, and need not be the least. Sharing it spares the gcd that each
// operation on a Rational takes, which is most of the work once numbers have hundreds of digits.
#pragma once

#include "base/control/budget.hpp"
#include "model/sparse_vector.hpp"

namespace gnomon {

struct Fractions {
  SparseVector numerators = {};
  Integer denominator = 1;

  static Fractions of(std::span<const Rational> dense);

  [[nodiscard]] Rational at(int index) const {
    return {coefficient(numerators, index), denominator};
  }

  /// Divides out what the numerators and the denominator have in common.
  void cancel();
};

/// The same with every numerator, zero or not.
struct DenseFractions {
  std::vector<Integer> numerators;
  Integer denominator = 1;

  static DenseFractions of(std::span<const Rational> values, Budget* budget = nullptr);

  /// What a sum of so many multiples of the numerators costs.
  [[nodiscard]] Ticks ticks_for(std::size_t terms) const {
    return static_cast<Ticks>(terms + 2) * (5 + bit_length(denominator) / 32);
  }
};

/// x + factor · y.
Fractions plus_multiple(const Fractions& x, const Rational& factor, const Fractions& y);

}  // namespace gnomon
