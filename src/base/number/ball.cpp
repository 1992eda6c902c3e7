#include "base/number/ball.hpp"

#include <limits>

#include "base/number/arithmetic.hpp"

namespace gnomon {
namespace {

/// Two doubles hold a whole number of this many bits exactly.
constexpr int midpoint_bits = 105;
constexpr int largest_exponent = 800;

constexpr Ball unknown_ball{std::numeric_limits<double>::quiet_NaN(), 0,
                            std::numeric_limits<double>::quiet_NaN()};

/// (mantissa ± error) · 2^exponent, for a mantissa of at most midpoint_bits.
Ball scaled_ball(const Integer& mantissa, double error, int exponent) {
  if (exponent > largest_exponent) return unknown_ball;
  if (exponent < -largest_exponent)
    return {0, 0, std::ldexp(2.0, midpoint_bits - largest_exponent)};
  constexpr int half_bits = 53;
  const Integer top = shifted(mantissa, -half_bits);
  const double upper = std::ldexp(top.to_double(), half_bits);
  const double lower = (mantissa - shifted(top, half_bits)).to_double();
  const double high = upper + lower;
  return {std::ldexp(high, exponent), std::ldexp(lower - (high - upper), exponent),
          std::ldexp(error, exponent)};
}

}  // namespace

Ball Ball::of(const Integer& value) {
  if (is_word(value)) {
    const auto high = static_cast<double>(to_word(value));
    return {high, static_cast<double>(to_word(value) - static_cast<std::int64_t>(high))};
  }
  const int excess = std::max(0, bit_length(value) - midpoint_bits);
  return scaled_ball(shifted(value, -excess), excess > 0 ? 1 : 0, excess);
}

Ball Ball::of(const Integer& numerator, const Integer& denominator) {
  if (denominator == 1 || numerator == 0) return of(numerator);
  const int exponent = bit_length(numerator) - bit_length(denominator) + 1 - midpoint_bits;
  // Both the shift and the division round down, and together by less than 1.
  return scaled_ball(floor_div(shifted(numerator, -exponent), denominator), 1, exponent);
}

Rational Ball::midpoint() const {
  return exactly(high) + exactly(low);
}

// With r = 1 - a·q, the inverse is q / (1 - r) = q + q·r + q·r² / (1 - r).
Ball inverse(const Ball& a) {
  const Ball guess{1 / a.high};
  const Ball residual = minus_product({1}, a, guess);
  const double size = residual.largest_size();
  if (!(size < 0.25)) return unknown_ball;
  Ball result = minus_product(guess, -guess, residual);
  result.radius = (result.radius + 2 * std::abs(guess.high) * size * size) * Ball::outward;
  return result;
}

Ball lesser(const Ball& a, const Ball& b) {
  const Ball difference = a - b;
  if (const std::optional<int> sign = difference.sign()) return *sign < 0 ? a : b;
  return {a.high, a.low, (a.radius + difference.largest_size()) * Ball::outward};
}

}  // namespace gnomon
