// Ball arithmetic: a real number known to lie within a radius of a midpoint.
//
// The midpoint is a double-double, high + low, with about 31 digits. Each operation gives a ball
// that holds the result for all numbers in its operands, rounding errors included. So a ball that
// leaves out zero proves a sign. An overflow gives a NaN, of which nothing is proven.
//
// Only the exact zero has the radius 0 after an operation. A difference that cancels gives a small
// ball around zero, which cannot be told from a tiny number.
#pragma once

#include <cmath>
#include <optional>

#include "gnomon/rational.hpp"

namespace gnomon {

struct Ball {
  double high = 0;
  double low = 0;  ///< At most half a unit in the last place of `high`.
  double radius = 0;

  /// Covers the low part, and the roundings in a few operations on sizes and radii.
  static constexpr double outward = 1 + 0x1p-48;

  /// A multiply-add errs by less than 16 · 2^-106 of the sizes of its two terms (see
  /// minus_product()). This is twice that.
  static constexpr double rounding_error = 0x1p-101;

  /// Far more than underflows can lose in one operation.
  static constexpr double underflow_error = 0x1p-900;

  static Ball of(const Integer& value);
  static Ball of(const Integer& numerator, const Integer& denominator);
  static Ball of(const Rational& value) { return of(value.numerator(), value.denominator()); }

  [[nodiscard]] Rational midpoint() const;

  [[nodiscard]] bool is_zero() const { return high == 0 && radius == 0; }

  /// Bounds on the absolute value. The least is 0 if the ball may hold zero.
  [[nodiscard]] double least_size() const {
    const double size = std::abs(high) / outward - radius * outward;
    return size > 0 ? size : 0;
  }
  [[nodiscard]] double largest_size() const { return (std::abs(high) + radius) * outward; }

  /// Nothing if the ball holds numbers of more than one sign.
  [[nodiscard]] std::optional<int> sign() const {
    if (least_size() > 0) return high > 0 ? 1 : -1;
    return is_zero() ? std::optional(0) : std::nullopt;
  }

  /// Whether the midpoint is off by at most this share of itself.
  [[nodiscard]] bool is_within(double share) const {
    return std::isfinite(high) && radius <= share * std::abs(high);
  }

  Ball operator-() const { return {-high, -low, radius}; }
  friend bool operator==(const Ball&, const Ball&) = default;
};

/// x + y - rounded, exactly, where `rounded` is x + y in doubles.
[[gnu::always_inline]] inline double error_of_sum(double x, double y, double rounded) {
  const double part_of_y = rounded - x;
  return (x - (rounded - part_of_y)) + (y - part_of_y);
}

/// sum - a · b.
//
// With u = 2^-53 and p = a.high · b.high, the low part of the product errs by at most 8u²|p|. The
// two additions of low parts err by at most 3u²|sum| + 8u²|p|. All else is exact.
[[gnu::always_inline]] inline Ball minus_product(const Ball& sum, const Ball& a, const Ball& b) {
  const double product = a.high * b.high;
  const double product_low = std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high);
  const double rough = sum.high - product;
  const double rest = error_of_sum(sum.high, -product, rough) + (sum.low - product_low);
  const double high = rough + rest;
  const double inherited =
      sum.radius + std::abs(a.high) * b.radius + a.radius * (std::abs(b.high) + b.radius);
  const double rounding =
      Ball::rounding_error * (std::abs(sum.high) + std::abs(product)) + Ball::underflow_error;
  return {high, error_of_sum(rough, rest, high), (inherited + rounding) * Ball::outward};
}

inline Ball operator-(const Ball& a, const Ball& b) {
  if (b.is_zero()) return a;
  return a.is_zero() ? -b : minus_product(a, b, {1});
}
inline Ball operator+(const Ball& a, const Ball& b) {
  return a - -b;
}
inline Ball operator*(const Ball& a, const Ball& b) {
  return a.is_zero() || b.is_zero() ? Ball{} : minus_product({}, -a, b);
}

/// A ball less some multiples of others, at half the cost of minus_product() for each. The errors
/// of the high parts are gathered in a second double (Ogita, Rump and Oishi, 2005).
class CompensatedSum {
 public:
  explicit CompensatedSum(const Ball& start)
      : high_(start.high), low_(start.low), radius_(start.radius), size_(std::abs(start.high)) {}

  [[gnu::always_inline]] void subtract(const Ball& a, double factor) {
    const double product = a.high * factor;
    const double high = high_ - product;
    low_ +=
        error_of_sum(high_, -product, high) - (std::fma(a.high, factor, -product) + a.low * factor);
    high_ = high;
    radius_ += a.radius * std::abs(factor);
    size_ += std::abs(product);
  }

  // With n terms and u = 2^-53, the low part stays below (n + 3)·u·size. Each of its n sums rounds
  // by u of that, and the making of all the terms by (n + 6)·u²·size.
  [[nodiscard, gnu::always_inline]] Ball ball(int terms) const {
    const double high = high_ + low_;
    const double n = terms + 3;
    const double rounding = n * n * 0x1p-106 * size_ + Ball::underflow_error;
    return {high, error_of_sum(high_, low_, high), (radius_ + rounding) * (1 + n * 0x1p-50)};
  }

 private:
  double high_;
  double low_;
  double radius_;
  double size_;
};

/// A NaN unless the ball is well away from zero.
Ball inverse(const Ball& a);

inline Ball operator/(const Ball& a, const Ball& b) {
  return a * inverse(b);
}

/// Holds the lesser of any two numbers in them.
Ball lesser(const Ball& a, const Ball& b);

/// Of two balls that hold the same number.
inline const Ball& tighter(const Ball& a, const Ball& b) {
  return b.radius < a.radius || std::isnan(a.radius) ? b : a;
}

}  // namespace gnomon
