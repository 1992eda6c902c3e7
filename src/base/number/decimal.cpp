#include "base/number/decimal.hpp"

#include <cmath>

#include "base/number/arithmetic.hpp"
#include "base/number/long_numbers.hpp"

namespace gnomon {
namespace {

/// digits / 10^places, with no needless zeros.
std::string with_point(const Integer& digits, int places) {
  std::string text = abs(digits).to_string();
  const auto fraction = static_cast<std::size_t>(places);
  if (text.size() <= fraction) text.insert(0, fraction + 1 - text.size(), '0');
  text.insert(text.size() - fraction, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return digits < 0 ? "-" + text : text;
}

Rational power_of_ten(int exponent) {
  const Integer whole = power(10, static_cast<unsigned>(std::abs(exponent)));
  return exponent >= 0 ? Rational(whole) : Rational(1, whole);
}

/// mantissa · 10^(exponent + 1 - digits), where the mantissa has just that many digits.
struct Scientific {
  Integer mantissa;
  int exponent = 0;
};

/// Takes no gcd, as a large table has millions of numbers to write.
Scientific scientific(const Rational& value, int digits, Rounding rounding) {
  const Integer limit = power(10, static_cast<unsigned>(digits));
  const bool goes_away = rounding == (value.sign() > 0 ? Rounding::up : Rounding::down);
  const int bits = bit_length(value.numerator()) - bit_length(value.denominator()) - 1;
  for (int exponent = static_cast<int>(std::floor(bits * std::log10(2.0)));; ++exponent) {
    const int shift = digits - 1 - exponent;
    const Integer scale = power(10, static_cast<unsigned>(std::abs(shift)));
    const Integer top = shift > 0 ? abs(value.numerator()) * scale : abs(value.numerator());
    const Integer bottom = shift < 0 ? value.denominator() * scale : value.denominator();
    const Integer size = rounding == Rounding::nearest
                             ? floor_div(top * 2 + bottom, bottom * 2)
                             : (goes_away ? ceil_div(top, bottom) : floor_div(top, bottom));
    if (size < limit) return {size * value.sign(), exponent};
  }
}

std::string decimal_text(const Scientific& number, int digits) {
  const auto& [mantissa, exponent] = number;
  if (exponent < -4 || exponent >= digits)
    return with_point(mantissa, digits - 1) + "e" + std::to_string(exponent);
  return with_point(mantissa, digits - 1 - exponent);
}

}  // namespace

std::optional<std::string> exact_decimal(const Rational& value) {
  if (value.is_integer()) return value.to_string();
  const int places = bit_length(value.denominator());
  const Rational digits = value * power_of_ten(places);
  if (!digits.is_integer()) return std::nullopt;
  return with_point(digits.numerator(), places);
}

std::string exact_text(const Rational& value) {
  std::optional<std::string> decimal = exact_decimal(value);
  return decimal ? std::move(*decimal) : value.to_string();
}

std::string plain_text(const Rational& value) {
  return is_long(value) ? value.to_string() : exact_text(value);
}

std::string rounded_decimal(const Rational& value, int digits) {
  if (value.sign() == 0) return "0";
  const auto [mantissa, exponent] = scientific(value, digits, Rounding::nearest);
  if (exponent >= digits && exponent < digits + 3) return nearest(value).to_string();
  return decimal_text({mantissa, exponent}, digits);
}

std::string to_digits(const Rational& value, int digits, Rounding rounding) {
  return value.sign() == 0 ? "0" : decimal_text(scientific(value, digits, rounding), digits);
}

Rational short_decimal_near(const Rational& value, const Rational& error) {
  if (error == 0) return value;
  Rational unit = 1;
  while (unit > error) unit /= 10;
  while (unit * 10 <= error) unit *= 10;
  return nearest(value / unit) * unit;
}

}  // namespace gnomon
