// Division, divisors and conversions for Integer and Rational. Each takes the machine-word path
// inline and leaves the rest to GMP.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "gnomon/rational.hpp"

namespace gnomon {

__extension__ using Int128 = __int128;
__extension__ using UInt128 = unsigned __int128;

/// The library's own view of Integer's representation.
struct IntegerAccess {
  static bool is_word(const Integer& value) { return value.is_word(); }
  static std::int64_t& tagged(Integer& value) { return value.word_; }
  static std::int64_t tagged(const Integer& value) { return value.word_; }
};

/// Makes a Rational without a gcd, for callers that know there is nothing to cancel.
struct RationalAccess {
  static Rational in_lowest_terms(Integer numerator, Integer denominator) {
    return Rational::in_lowest_terms(std::move(numerator), std::move(denominator));
  }
};

/// Whether the value lies in [-2^62, 2^62).
inline bool is_word(const Integer& value) {
  return IntegerAccess::is_word(value);
}

/// Requires is_word(value).
inline std::int64_t to_word(const Integer& value) {
  return IntegerAccess::tagged(value) >> 1;
}

Integer big_floor_div(const Integer& a, const Integer& b);
Integer big_exact_div(const Integer& a, const Integer& b);
Integer big_gcd(const Integer& a, const Integer& b);

/// Rounds a / b down. Throws std::domain_error if b is zero.
inline Integer floor_div(const Integer& a, const Integer& b) {
  if (!is_word(a) || !is_word(b) || b == 0) [[unlikely]] {
    return big_floor_div(a, b);
  }
  const std::int64_t x = to_word(a);
  const std::int64_t y = to_word(b);
  return x / y - static_cast<int>(x % y != 0 && (x < 0) != (y < 0));
}

inline Integer ceil_div(const Integer& a, const Integer& b) {
  return -floor_div(-a, b);
}

/// a / b where b is known to divide a.
inline Integer exact_div(const Integer& a, const Integer& b) {
  if (b == 1) return a;
  return is_word(a) && is_word(b) && b != 0 ? to_word(a) / to_word(b) : big_exact_div(a, b);
}

/// The remainder with the sign of the modulus: mod(-1, 3) is 2.
inline Integer mod(const Integer& a, const Integer& modulus) {
  return a - floor_div(a, modulus) * modulus;
}

inline bool divides(const Integer& divisor, const Integer& a) {
  return mod(a, divisor) == 0;
}

inline Integer abs(const Integer& a) {
  return a.sign() < 0 ? -a : a;
}

inline Rational abs(const Rational& a) {
  return a.sign() < 0 ? -a : a;
}

/// Never negative; gcd(0, 0) is 0.
inline Integer gcd(const Integer& a, const Integer& b) {
  if (a == 1 || b == 1) return 1;
  return is_word(a) && is_word(b) ? Integer(std::gcd(to_word(a), to_word(b))) : big_gcd(a, b);
}

/// Requires a and b not both zero.
inline Integer lcm(const Integer& a, const Integer& b) {
  return abs(exact_div(a, gcd(a, b)) * b);
}

/// divisor = gcd(a, b) = first · a + second · b.
struct Bezout {
  Integer divisor;
  Integer first;
  Integer second;
};
Bezout bezout(const Integer& a, const Integer& b);

/// The largest rational of which both are whole multiples: gcd(1/2, 3/4) is 1/4.
inline Rational gcd(const Rational& a, const Rational& b) {
  return {gcd(a.numerator(), b.numerator()), lcm(a.denominator(), b.denominator())};
}

inline Integer nearest(const Rational& value) {
  return (value + Rational(1, 2)).floor();
}

/// The number of binary digits of |value|; 0 for 0.
int bit_length(const Integer& value);

Integer power(const Integer& base, unsigned exponent);
Integer from_int128(Int128 value);

/// value · 2^bits, rounded down if the bits are negative.
Integer shifted(const Integer& value, int bits);

/// A double near the quotient, even where neither number fits a double.
double quotient_to_double(const Integer& numerator, const Integer& denominator);

/// The integer nearest to a floating-point hint. Hints may be garbage: a NaN or infinity gives 0.
Integer nearest(double hint);

/// The fraction that a finite double is.
Rational exactly(double value);

/// The shortest integer vector that points the same way: (1/2, -3/4) gives (2, -3).
std::vector<Integer> primitive(std::span<const Rational> direction);

}  // namespace gnomon
