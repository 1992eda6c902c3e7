#include "number/decimal.hpp"

#include "number/arithmetic.hpp"
#include "number/long_numbers.hpp"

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
  int exponent = static_cast<int>(abs(value.numerator()).to_string().size()) -
                 static_cast<int>(value.denominator().to_string().size());
  if (abs(value) < power_of_ten(exponent)) --exponent;
  const Integer mantissa = nearest(abs(value) * power_of_ten(digits - 1 - exponent)) * value.sign();
  if (exponent < -4 || exponent >= digits + 3) {
    return with_point(mantissa, digits - 1) + "e" + std::to_string(exponent);
  }
  if (exponent >= digits) return nearest(value).to_string();
  return with_point(mantissa, digits - 1 - exponent);
}

}  // namespace gnomon
