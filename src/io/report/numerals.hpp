// How one report writes its numbers: as rounded decimals, or exactly. It remembers whether it has
// rounded any, so that the report can say so once.
#pragma once

#include <limits>
#include <string>

#include "io/report/digits.hpp"

namespace gnomon {

constexpr std::string_view rounding_note =
    "Decimals are rounded. --exact and --json give the fractions.";

class Numerals {
 public:
  explicit Numerals(bool is_exact) : is_exact_(is_exact) {}

  /// With no more digits than were asked for, or than the result has.
  static Numerals of(const Solution& solution, const Remarks& remarks, bool wants_exact);

  /// 7/3 then stays as it is.
  void keep_short_fractions() { keeps_short_fractions_ = true; }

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
  bool keeps_short_fractions_ = false;
  std::optional<int> asked_digits_;
  int most_digits_ = std::numeric_limits<int>::max();
  bool has_rounded_ = false;
};

}  // namespace gnomon
