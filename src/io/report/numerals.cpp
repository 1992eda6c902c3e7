#include "io/report/numerals.hpp"

#include <cmath>

#include "base/number/decimal.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

constexpr int precise_digits = 10;
constexpr std::size_t longest_short_fraction = 20;

int brief_digits(const Rational& value) {
  const double size = std::abs(value.to_double());
  if (size < 100) return 4;
  return size < 1e6 ? 6 : 7;
}

}  // namespace

Numerals Numerals::of(const Solution& solution, const Remarks& remarks, bool wants_exact) {
  Numerals numerals(wants_exact && !solution.digits);
  numerals.asked_digits_ = remarks.digits;
  numerals.most_digits_ = Digits::of(solution, remarks).count.value_or(numerals.most_digits_);
  return numerals;
}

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
  if (value.is_integer() && most_digits_ == std::numeric_limits<int>::max())
    return value.to_string();
  if (keeps_short_fractions_) {
    if (std::string text = full_number(value); text.size() <= longest_short_fraction) return text;
  }
  return with_digits(value, asked_digits_.value_or(precise_digits));
}

std::string Numerals::with_digits(const Rational& value, int digits) {
  if (is_exact_) return full_number(value);
  std::string text = digits + 3 > most_digits_ ? to_digits(value, std::min(digits, most_digits_))
                                               : rounded_decimal(value, digits);
  has_rounded_ = has_rounded_ || Rational::parse(text) != value;
  return text;
}

}  // namespace gnomon
