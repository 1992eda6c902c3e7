// Arithmetic modulo an odd prime p below 2^56, and integers written in base p.
//
// Residues and digits are balanced: they lie between -p/2 and p/2. So thousands of products add up
// in 128 bits before one reduction. As a Number of an elimination, a is held as a · 2^64
// (Montgomery's form), which makes a reduction two multiplications.
#pragma once

#include <span>
#include <vector>

#include "base/number/arithmetic.hpp"

namespace gnomon {

class PrimeField {
 public:
  using Number = std::int64_t;

  static constexpr int most_bits = 56;
  static constexpr std::int64_t largest_prime = (std::int64_t{1} << most_bits) - 5;

  explicit PrimeField(std::int64_t prime = largest_prime);

  /// A prime of this many bits, which the seed picks.
  static PrimeField with_bits(int bits, std::uint64_t seed);

  [[nodiscard]] std::int64_t prime() const { return prime_; }

  /// The residue of sum / 2^64. Requires |sum| < 2^126.
  [[nodiscard]] std::int64_t reduce(Int128 sum) const {
    const auto multiple = static_cast<std::int64_t>(static_cast<std::uint64_t>(sum) *
                                                    static_cast<std::uint64_t>(prime_inverse_));
    const auto residue = static_cast<std::int64_t>((sum >> 64) - (Int128{multiple} * prime_ >> 64));
    if (residue < -half_ || residue > half_) [[unlikely]] {
      return balanced(residue % prime_);
    }
    return residue;
  }

  /// multiple / p, where p is known to divide it.
  [[nodiscard]] Int128 exact_quotient(Int128 multiple) const {
    return static_cast<Int128>(static_cast<UInt128>(multiple) * prime_inverse_);
  }

  [[nodiscard]] Number number(std::int64_t residue) const {
    return product(residue, radix_squared_);
  }
  static double size(Number a) { return a == 0 ? 0 : 1; }
  [[nodiscard]] Number inverse(Number a) const;
  [[nodiscard]] Number product(Number a, Number b) const { return reduce(Int128{a} * b); }
  [[nodiscard]] Number difference(Number a, Number b) const { return balanced(a - b); }

  /// Appends the digits, least first. Zero has none.
  void append_digits(const Integer& value, std::vector<std::int64_t>& digits);

  /// Σ digits[k] · p^k, for any digits below 2^62.
  Integer from_digits(std::span<const std::int64_t> digits);

 private:
  /// Requires |value| <= p.
  [[nodiscard]] std::int64_t balanced(std::int64_t value) const {
    return value - (value > half_ ? prime_ : 0) + (value < -half_ ? prime_ : 0);
  }

  const Integer& power_of_prime(std::size_t level);

  std::int64_t prime_;
  std::int64_t half_;
  UInt128 prime_inverse_;  ///< Modulo 2^128.
  std::int64_t radix_squared_ = 0;
  std::vector<Integer> powers_;  ///< p^(2^k).
};

/// The denominator e of a fraction a / e that is congruent to the residue, and so short that this
/// is most unlikely to be chance.
std::optional<Integer> reconstruct_denominator(const Integer& residue, const Integer& modulus);

}  // namespace gnomon
