#include "report/numerals.hpp"

#include <cmath>

#include "number/decimal.hpp"
#include "report/wording.hpp"

namespace gnomon {
namespace {

constexpr int precise_digits = 10;

int brief_digits(const Rational& value) {
  const double size = std::abs(value.to_double());
  if (size < 100) return 4;
  return size < 1e6 ? 6 : 7;
}

}  // namespace

std::string Numerals::brief(const Rational& value) {
  return with_digits(value, brief_digits(value));
}

std::string Numerals::change(const Rational& value) {
  return (value.sign() > 0 ? "+" : "") + brief(value);
}

std::string Numerals::beside(const Rational& value, const Rational& other) {
  int digits = std::max(brief_digits(value), 5);
  while (digits < precise_digits && value != other &&
         rounded_decimal(value, digits) == rounded_decimal(other, digits)) {
    ++digits;
  }
  return with_digits(value, digits);
}

std::string Numerals::precise(const Rational& value) {
  return value.is_integer() ? value.to_string() : with_digits(value, precise_digits);
}

std::string Numerals::with_digits(const Rational& value, int digits) {
  if (is_exact_) return full_number(value);
  std::string text = rounded_decimal(value, digits);
  has_rounded_ = has_rounded_ || Rational::parse(text) != value;
  return text;
}

}  // namespace gnomon
