#include "number/arithmetic.hpp"

#include <bit>
#include <cmath>
#include <stdexcept>

#include "number/gmp.hpp"

namespace gnomon {

Integer big_floor_div(const Integer& a, const Integer& b) {
  if (b == 0) throw std::domain_error("division by zero");
  MpzResult result;
  mpz_fdiv_q(result, MpzView(a), MpzView(b));
  return result.take();
}

Integer big_gcd(const Integer& a, const Integer& b) {
  MpzResult result;
  mpz_gcd(result, MpzView(a), MpzView(b));
  return result.take();
}

Bezout bezout(const Integer& a, const Integer& b) {
  MpzResult divisor;
  MpzResult first;
  MpzResult second;
  mpz_gcdext(divisor, first, second, MpzView(a), MpzView(b));
  return {divisor.take(), first.take(), second.take()};
}

int bit_length(const Integer& value) {
  if (!is_word(value)) return static_cast<int>(mpz_sizeinbase(MpzView(value), 2));
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(std::abs(to_word(value)))));
}

Integer power(const Integer& base, unsigned exponent) {
  Integer result = 1;
  for (unsigned bit = std::bit_floor(exponent); bit != 0; bit >>= 1U) {
    result *= result;
    if ((exponent & bit) != 0) result *= base;
  }
  return result;
}

Integer from_int128(Int128 value) {
  if (value == static_cast<std::int64_t>(value)) return static_cast<std::int64_t>(value);
  MpzResult result;
  mpz_set_si(result, static_cast<std::int64_t>(value >> 64));
  mpz_mul_2exp(result, result, 64);
  mpz_add_ui(result, result, static_cast<std::uint64_t>(value));
  return result.take();
}

Integer nearest(double hint) {
  if (std::abs(hint) < 0x1p52) return static_cast<std::int64_t>(hint + std::copysign(0.5, hint));
  if (!std::isfinite(hint)) return 0;
  MpzResult result;
  mpz_set_d(result, hint);
  return result.take();
}

std::vector<Integer> primitive(std::span<const Rational> direction) {
  Rational unit;
  for (const Rational& entry : direction) {
    if (entry.sign() != 0) unit = gcd(unit, entry);
  }
  std::vector<Integer> result(direction.size());
  for (std::size_t i = 0; i < direction.size(); ++i) {
    if (direction[i].sign() != 0) result[i] = (direction[i] / unit).numerator();
  }
  return result;
}

}  // namespace gnomon
