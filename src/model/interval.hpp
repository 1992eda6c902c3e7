// Closed intervals whose ends are integers or infinite.
#pragma once

#include <optional>

#include "base/number/arithmetic.hpp"

namespace gnomon {

enum class Side { lower, upper };

inline Side opposite(Side side) {
  return side == Side::lower ? Side::upper : Side::lower;
}

/// A missing end is infinite.
struct Interval {
  std::optional<Integer> lower = std::nullopt;
  std::optional<Integer> upper = std::nullopt;

  static Interval point(const Integer& value) { return {value, value}; }

  std::optional<Integer>& operator[](Side side) { return side == Side::lower ? lower : upper; }
  const std::optional<Integer>& operator[](Side side) const {
    return side == Side::lower ? lower : upper;
  }

  [[nodiscard]] bool is_finite() const { return lower && upper; }
  [[nodiscard]] bool is_free() const { return !lower && !upper; }
  [[nodiscard]] bool is_point() const { return is_finite() && *lower == *upper; }
  [[nodiscard]] bool is_empty() const { return is_finite() && *lower > *upper; }
  [[nodiscard]] bool contains(const Rational& value) const {
    return (!lower || value >= *lower) && (!upper || value <= *upper);
  }

  /// Requires is_finite().
  [[nodiscard]] Integer width() const { return *upper - *lower; }

  /// Whether moving one end to this value would shrink the interval.
  [[nodiscard]] bool is_tightened_by(Side side, const Integer& end) const {
    return side == Side::lower ? !lower || end > *lower : !upper || end < *upper;
  }

  void intersect(const Interval& other) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (other[side] && is_tightened_by(side, *other[side])) (*this)[side] = other[side];
    }
  }

  [[nodiscard]] Interval plus(const Integer& shift) const {
    return map([&](const Integer& end) { return end + shift; });
  }

  /// Requires a factor other than zero.
  [[nodiscard]] Interval times(const Integer& factor) const {
    Interval result = map([&](const Integer& end) { return end * factor; });
    if (factor < 0) std::swap(result.lower, result.upper);
    return result;
  }

  /// The integers k with k·divisor in the interval.
  [[nodiscard]] Interval divided_inward(const Integer& divisor) const {
    Interval result = times(divisor.sign());
    if (result.lower) result.lower = ceil_div(*result.lower, abs(divisor));
    if (result.upper) result.upper = floor_div(*result.upper, abs(divisor));
    return result;
  }

  /// The directions in which the interval has no end, as an interval of rates.
  [[nodiscard]] Interval recession() const {
    return map([](const Integer& /*end*/) { return Integer(); });
  }

  friend bool operator==(const Interval&, const Interval&) = default;

 private:
  template <class Function>
  [[nodiscard]] Interval map(Function function) const {
    Interval result;
    if (lower) result.lower = function(*lower);
    if (upper) result.upper = function(*upper);
    return result;
  }
};

}  // namespace gnomon
