// Exact fractions.
#pragma once

#include "gnomon/integer.hpp"

namespace gnomon {

/// A fraction in lowest terms with a positive denominator.
class Rational {
 public:
  Rational() = default;
  Rational(Integer value) : numerator_(std::move(value)) {}
  template <std::integral T>
  Rational(T value) : numerator_(value) {}

  /// Throws std::domain_error if the denominator is zero.
  Rational(const Integer& numerator, const Integer& denominator);

  /// Reads "12", "-0.1", "2.5e3" or "9/10" exactly. Gives nothing for any other text, or for a
  /// number with more than 100,000 characters or an exponent beyond ±10,000.
  static std::optional<Rational> parse(std::string_view text);

  /// "9" or "-23/3".
  [[nodiscard]] std::string to_string() const;

  /// A nearby double, or an infinity beyond the range of doubles.
  [[nodiscard]] double to_double() const;

  [[nodiscard]] const Integer& numerator() const { return numerator_; }
  [[nodiscard]] const Integer& denominator() const { return denominator_; }
  [[nodiscard]] bool is_integer() const { return denominator_ == 1; }
  [[nodiscard]] int sign() const { return numerator_.sign(); }
  [[nodiscard]] Integer floor() const;
  [[nodiscard]] Integer ceil() const;

  friend Rational operator+(const Rational& a, const Rational& b) {
    return both_integers(a, b) ? Rational(a.numerator_ + b.numerator_) : fraction_sum(a, b);
  }
  friend Rational operator-(const Rational& a, const Rational& b) {
    return both_integers(a, b) ? Rational(a.numerator_ - b.numerator_) : fraction_sum(a, -b);
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    return both_integers(a, b) ? Rational(a.numerator_ * b.numerator_) : fraction_product(a, b);
  }
  /// Throws std::domain_error if b is zero.
  friend Rational operator/(const Rational& a, const Rational& b) { return a * b.inverse(); }
  Rational operator-() const { return in_lowest_terms(-numerator_, denominator_); }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }
  Rational& operator/=(const Rational& other) { return *this = *this / other; }

  friend bool operator==(const Rational& a, const Rational& b) = default;
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.denominator_ == b.denominator_) return a.numerator_ <=> b.numerator_;
    return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
  }

 private:
  friend struct RationalAccess;

  static bool both_integers(const Rational& a, const Rational& b) {
    return a.is_integer() && b.is_integer();
  }
  static Rational in_lowest_terms(Integer numerator, Integer denominator) {
    Rational result(std::move(numerator));
    result.denominator_ = std::move(denominator);
    return result;
  }
  static Rational fraction_sum(const Rational& a, const Rational& b);
  static Rational fraction_product(const Rational& a, const Rational& b);
  [[nodiscard]] Rational inverse() const;

  Integer numerator_;
  Integer denominator_ = 1;
};

}  // namespace gnomon
