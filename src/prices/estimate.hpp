// Doubles as a filter for exact comparisons.
//
// A ratio test among a thousand long fractions needs the exact values of very few of them. An
// Estimate has the exact sign, and either nine right digits or a NaN. A NaN loses no comparison, so
// what doubles cannot tell apart is always left to exact arithmetic.
#pragma once

#include <initializer_list>
#include <optional>

#include "model/fractions.hpp"

namespace gnomon {

/// top / bottom to fifteen digits, or NaN if it is too far from 1 for products to be safe.
double near_quotient(const Integer& top, const Integer& bottom);

inline double near_value(const Rational& value) {
  return near_quotient(value.numerator(), value.denominator());
}

double near_entry(const Fractions& vector, int index);

/// The fraction that a finite double is.
Rational exactly(double value);

struct Estimate {
  int sign = 0;
  double value = 0;

  static Estimate of(const Rational& exact) { return {exact.sign(), near_value(exact)}; }

  /// Of a sum of a few near values, unless they cancel too far.
  static std::optional<Estimate> of_sum(std::initializer_list<double> terms);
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
