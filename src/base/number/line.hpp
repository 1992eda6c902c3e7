// An affine function of one parameter t, in exact numbers.
#pragma once

#include "base/number/arithmetic.hpp"

namespace gnomon {

struct Line {
  Rational intercept = 0;
  Rational slope = 0;

  [[nodiscard]] Rational at(const Rational& t) const { return intercept + slope * t; }

  friend Line operator-(const Line& a, const Line& b) {
    return {a.intercept - b.intercept, a.slope - b.slope};
  }
  friend bool operator==(const Line&, const Line&) = default;
};

}  // namespace gnomon
