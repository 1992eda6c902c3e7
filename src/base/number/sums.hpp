// Long sums of products, without an allocation or a gcd for each term.
#pragma once

#include "base/number/gmp.hpp"

namespace gnomon {

/// Σ a · b over integers.
class ProductSum {
 public:
  void add(const Integer& a, const Integer& b) {
    // A product of two words has at most 124 bits, so the test keeps the sum within 127.
    if (is_word(a) && is_word(b) && short_ < short_limit && short_ > -short_limit) [[likely]] {
      short_ += Int128{to_word(a)} * to_word(b);
    } else {
      add_long(a, b);
    }
  }

  /// Gives the sum and starts again from zero.
  Integer take();

 private:
  static constexpr Int128 short_limit = Int128{1} << 125;

  void add_long(const Integer& a, const Integer& b);

  Int128 short_ = 0;
  std::optional<MpzResult> long_;
};

/// Σ factor · fraction, over a common denominator that is only cancelled at the end. The values at
/// a vertex share most of their denominators, and the gcd of two such numbers is quick.
class FractionSum {
 public:
  void add(const Integer& factor, const Rational& value) {
    if (value.denominator() == denominator_) {
      numerator_.add(factor, value.numerator());
    } else if (value.sign() != 0) {
      add(factor, value.numerator(), value.denominator());
    }
  }
  void add(const Rational& factor, const Rational& value);

  /// The sign of the sum less this number.
  int compare(const Rational& other);

  Rational value();

 private:
  void add(const Integer& factor, const Integer& numerator, const Integer& denominator);
  Integer numerator();

  ProductSum numerator_;
  Integer denominator_ = 1;
};

}  // namespace gnomon
