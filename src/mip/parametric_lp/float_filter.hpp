// Doubles as a filter for exact comparisons.
//
// A ratio test among a thousand long fractions needs the exact values of very few of them. A near
// value has fifteen right digits, or is a NaN. A sum of such values knows an interval that holds
// the exact sum. A NaN loses no comparison, so what doubles cannot tell apart is always left to
// exact arithmetic.
#pragma once

#include <cmath>
#include <functional>
#include <limits>
#include <optional>

#include "base/number/line.hpp"
#include "model/fractions.hpp"

namespace gnomon {

/// top / bottom to fifteen digits, or NaN if it is too far from 1 for products to be safe.
double near_quotient(const Integer& top, const Integer& bottom);

inline double near_value(const Rational& value) {
  return near_quotient(value.numerator(), value.denominator());
}

inline double near_at(const Line& line, double t) {
  return near_value(line.intercept) + near_value(line.slope) * t;
}

/// A sum of up to a thousand near values, or of products of up to three.
class NearSum {
 public:
  void add(double term) {
    sum_ += term;
    size_ += std::abs(term);
  }
  void add(const NearSum& other, double factor) {
    sum_ += other.sum_ * factor;
    size_ += other.size_ * std::abs(factor);
  }
  void negate() { sum_ = -sum_; }

  [[nodiscard]] double value() const { return sum_; }
  [[nodiscard]] double low() const { return sum_ - relative_error * size_; }
  [[nodiscard]] double high() const { return sum_ + relative_error * size_; }

  /// Nothing if the terms cancel too far.
  [[nodiscard]] std::optional<int> sign() const {
    if (low() > 0) return 1;
    if (high() < 0) return -1;
    return size_ == 0 ? std::optional(0) : std::nullopt;
  }

  /// Whether so few bits have cancelled that the value can be a term of another sum.
  [[nodiscard]] bool is_near() const { return 16 * std::abs(sum_) >= size_; }

 private:
  /// Several times the worst error, so it covers the rounding of a quotient of two sums too.
  static constexpr double relative_error = 1e-12;

  double sum_ = 0;
  double size_ = 0;
};

/// A ratio test: finds the least room / fall among the items whose fall is positive. The rooms of
/// those are not negative.
class LeastRatio {
 public:
  void add(int item, const NearSum& room, const NearSum& fall) {
    if (fall.high() <= 0 || room.low() > highest_ * fall.high()) return;
    keep(item, room, fall);
  }

  struct Exact {
    Integer room;
    Integer fall;
  };

  /// Asks for few items exactly, and any increasing function of the ratios will do for that. Of
  /// those that tie, it gives the one with the lowest rank, and then the lowest item.
  std::optional<int> least(const std::function<Exact(int)>& exact,
                           const std::function<double(int)>& rank);

 private:
  static constexpr double unknown = std::numeric_limits<double>::infinity();

  struct Contender {
    int item = 0;
    double low = 0;
    double high = unknown;
    double rank = 0;
  };

  void keep(int item, const NearSum& room, const NearSum& fall);

  std::vector<Contender> contenders_;
  double highest_ = unknown;  ///< The least ratio is at most this.
};

}  // namespace gnomon
