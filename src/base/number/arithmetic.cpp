#include "base/number/arithmetic.hpp"

#include <array>
#include <bit>
#include <cmath>

#include "base/number/gmp.hpp"

namespace gnomon {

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
  const UInt128 magnitude = value < 0 ? -static_cast<UInt128>(value) : static_cast<UInt128>(value);
  const std::array limbs{static_cast<mp_limb_t>(magnitude),
                         static_cast<mp_limb_t>(magnitude >> 64U)};
  return from_limbs(limbs.data(), 2, value < 0);
}

Integer shifted(const Integer& value, int bits) {
  constexpr int word_bits = 62;
  if (bits >= 0 && bits < word_bits) return value * (std::int64_t{1} << bits);
  if (bits < 0 && is_word(value)) return to_word(value) >> std::min(-bits, word_bits);
  MpzResult result;
  (bits >= 0 ? mpz_mul_2exp : mpz_fdiv_q_2exp)(result, MpzView(value), std::abs(bits));
  return result.take();
}

double quotient_to_double(const Integer& numerator, const Integer& denominator) {
  if (is_word(numerator) && is_word(denominator)) {
    return numerator.to_double() / denominator.to_double();
  }
  long top_exponent = 0;
  long bottom_exponent = 0;
  const double top = mpz_get_d_2exp(&top_exponent, MpzView(numerator));
  const double bottom = mpz_get_d_2exp(&bottom_exponent, MpzView(denominator));
  return std::scalbln(top / bottom, top_exponent - bottom_exponent);
}

Integer nearest(double hint) {
  if (std::abs(hint) < 0x1p52) return static_cast<std::int64_t>(hint + std::copysign(0.5, hint));
  if (!std::isfinite(hint)) return 0;
  MpzResult result;
  mpz_set_d(result, hint);
  return result.take();
}

Rational exactly(double value) {
  constexpr int digits = std::numeric_limits<double>::digits;
  int exponent = 0;
  const Integer mantissa =
      static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), digits));
  const Integer scale = power(2, static_cast<unsigned>(std::abs(exponent - digits)));
  return exponent >= digits ? Rational(mantissa * scale) : Rational(mantissa, scale);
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
