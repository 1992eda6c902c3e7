// Doubles as a filter for exact comparisons.
//
// A ratio test among a thousand long fractions needs the exact values of very few of them. An
// Estimate has the exact sign, and either nine right digits or a NaN. A NaN loses no comparison, so
// what doubles cannot tell apart is always left to exact arithmetic.
#pragma once

#include <cmath>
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

struct Estimate {
  int sign = 0;
  double value = 0;

  static Estimate of(const Rational& exact) { return {exact.sign(), near_value(exact)}; }
};

/// A sum of a few near values, or of products of two.
class NearSum {
 public:
  void add(double term) {
    sum_ += term;
    size_ += std::abs(term);
  }

  /// A result that is to be summed again may lose only a few bits.
  enum class Care { for_comparison, for_further_sums };

  /// Nothing if the terms cancel too far.
  [[nodiscard]] std::optional<Estimate> estimate(Care care = Care::for_comparison) const;

 private:
  double sum_ = 0;
  double size_ = 0;
};

/// Finds the least of some ratios that are not negative, and asks for few of them exactly.
class LeastRatio {
 public:
  /// The estimate has eight right digits, or is a NaN.
  void add(int item, double estimate);

  /// In the order given: the items that may be the least.
  [[nodiscard]] std::vector<int> contenders() const;

 private:
  std::vector<std::pair<int, double>> items_;
  std::optional<double> least_;
};

}  // namespace gnomon
