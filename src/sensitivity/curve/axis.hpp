// The axis of a curve's parameter t: the integers, or the real numbers.
//
// A curve over the reals has jumps, so its pieces may be open or closed at each end. A Position is
// a place between numbers, "just before 3" or "just after 3", and a Span runs from one to another.
// That covers all four kinds of interval, and on the integers "just after 3" is "just before 4".
#pragma once

#include <algorithm>

#include "base/number/line.hpp"

namespace gnomon {

struct Position {
  bool is_infinite = false;  ///< After every number.
  Rational t = 0;
  bool is_after = false;

  static Position infinity() { return {true}; }

  friend bool operator==(const Position&, const Position&) = default;
  friend std::strong_ordering operator<=>(const Position&, const Position&) = default;

  [[nodiscard]] Position plus(const Rational& shift) const {
    return is_infinite ? *this : Position{false, t + shift, is_after};
  }
};

struct Span {
  Position begin;
  Position end;

  [[nodiscard]] bool is_empty() const { return begin >= end; }
  [[nodiscard]] Span within(const Span& other) const {
    return {std::max(begin, other.begin), std::min(end, other.end)};
  }

  friend bool operator==(const Span&, const Span&) = default;
};

struct Axis {
  bool is_discrete = true;

  [[nodiscard]] Position before(const Rational& t) const {
    return {false, is_discrete ? t.ceil() : t, false};
  }
  [[nodiscard]] Position after(const Rational& t) const {
    return is_discrete ? Position{false, t.floor() + 1, false} : Position{false, t, true};
  }
  [[nodiscard]] Span closed(const Rational& first, const Rational& last) const {
    return {before(first), after(last)};
  }

  /// The least upper bound of a finite span that is not empty.
  [[nodiscard]] Rational last(const Span& span) const {
    return is_discrete ? span.end.t - 1 : span.end.t;
  }

  /// Where the position is once t is replaced by -t. Requires a finite position.
  [[nodiscard]] Position mirrored(const Position& position) const {
    return position.is_after ? before(-position.t) : after(-position.t);
  }

  /// The part of the span on which the line is positive, or with `or_zero` not negative.
  [[nodiscard]] Span where_positive(Span span, const Line& line, bool or_zero) const {
    const int trend = line.slope.sign();
    const int start = line.at(span.begin.t).sign();
    if (trend >= 0 && (start > 0 || (start == 0 && or_zero))) return span;
    if (trend == 0 || (trend < 0 && start < 0)) return {span.end, span.end};
    if (trend > 0) {
      span.begin = std::max(span.begin, next_to_root(line, !or_zero));
    } else {
      span.end = std::min(span.end, next_to_root(line, or_zero));
    }
    return span;
  }

  [[nodiscard]] Position next_to_root(const Line& line, bool is_after) const {
    if (!is_discrete) return {false, -line.intercept / line.slope, is_after};
    // One division, where the root as a fraction would take a gcd.
    const Integer top = -line.intercept.numerator() * line.slope.denominator();
    const Integer bottom = line.intercept.denominator() * line.slope.numerator();
    return {false, is_after ? floor_div(top, bottom) + 1 : ceil_div(top, bottom)};
  }
};

}  // namespace gnomon
