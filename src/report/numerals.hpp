// How one report writes its numbers: as rounded decimals, or exactly. It remembers whether it has
// rounded any, so that the report can say so once.
#pragma once

#include <string>

#include "gnomon/rational.hpp"

namespace gnomon {

class Numerals {
 public:
  explicit Numerals(bool is_exact) : is_exact_(is_exact) {}

  /// For a price: 36.71 or 1234.57.
  std::string brief(const Rational& value);

  /// The same with "+" before a positive number.
  std::string change(const Rational& value);

  /// For a place near another, with the digits that it takes to tell them apart.
  std::string beside(const Rational& value, const Rational& other);

  /// For an optimum or a point of a curve: ten digits, and a whole number in full.
  std::string precise(const Rational& value);

  [[nodiscard]] bool has_rounded() const { return has_rounded_; }

 private:
  std::string with_digits(const Rational& value, int digits);

  bool is_exact_;
  bool has_rounded_ = false;
};

}  // namespace gnomon
