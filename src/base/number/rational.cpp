#include "gnomon/rational.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/number/gmp.hpp"

namespace gnomon {
namespace {

// Far above real use, and low enough that "1e999999999" cannot exhaust memory.
constexpr int max_characters = 100'000;
constexpr int max_exponent = 10'000;

std::optional<Rational> parse_decimal(std::string_view text) {
  std::int64_t exponent = 0;
  if (const auto mark = text.find_first_of("eEdD"); mark != std::string_view::npos) {
    const auto written = Integer::parse(text.substr(mark + 1));
    if (!written || abs(*written) > max_exponent) return std::nullopt;
    exponent = to_word(*written);
    text = text.substr(0, mark);
  }
  std::string digits(text);
  if (const auto point = digits.find('.'); point != std::string::npos) {
    if (digits.find_first_of("+-", point) != std::string::npos) return std::nullopt;
    digits.erase(point, 1);
    exponent -= static_cast<std::int64_t>(digits.size() - point);
  }
  const auto mantissa = Integer::parse(digits);
  if (!mantissa) return std::nullopt;
  const Integer scale = power(10, static_cast<unsigned>(std::abs(exponent)));
  return exponent >= 0 ? Rational(*mantissa * scale) : Rational(*mantissa, scale);
}

}  // namespace

Rational::Rational(const Integer& numerator, const Integer& denominator) {
  if (denominator == 0) throw std::domain_error("division by zero");
  const Integer divisor = gcd(numerator, denominator) * denominator.sign();
  numerator_ = exact_div(numerator, divisor);
  denominator_ = exact_div(denominator, divisor);
}

std::optional<Rational> Rational::parse(std::string_view text) {
  if (text.size() > max_characters) return std::nullopt;
  if (auto whole = Integer::parse(text)) return Rational(std::move(*whole));
  const auto slash = text.find('/');
  if (slash == std::string_view::npos) return parse_decimal(text);
  const auto top = parse_decimal(text.substr(0, slash));
  const auto bottom = parse_decimal(text.substr(slash + 1));
  if (!top || !bottom || bottom->sign() == 0) return std::nullopt;
  return *top / *bottom;
}

std::string Rational::to_string() const {
  if (is_integer()) return numerator_.to_string();
  return numerator_.to_string() + "/" + denominator_.to_string();
}

double Rational::to_double() const {
  return quotient_to_double(numerator_, denominator_);
}

Integer Rational::floor() const {
  return is_integer() ? numerator_ : floor_div(numerator_, denominator_);
}

Integer Rational::ceil() const {
  return is_integer() ? numerator_ : ceil_div(numerator_, denominator_);
}

// Cancelling before multiplying keeps the intermediate numbers in machine words for longer.
Rational Rational::fraction_sum(const Rational& a, const Rational& b) {
  if (a.sign() == 0) return b;
  if (b.sign() == 0) return a;
  const Integer shared = gcd(a.denominator_, b.denominator_);
  const Integer a_rest = exact_div(a.denominator_, shared);
  const Integer top = a.numerator_ * exact_div(b.denominator_, shared) + b.numerator_ * a_rest;
  const Integer divisor = gcd(top, shared);
  return in_lowest_terms(exact_div(top, divisor), a_rest * exact_div(b.denominator_, divisor));
}

Rational Rational::fraction_product(const Rational& a, const Rational& b) {
  if (a.sign() == 0 || b.sign() == 0) return {};
  const Integer first = gcd(a.numerator_, b.denominator_);
  const Integer second = gcd(b.numerator_, a.denominator_);
  return in_lowest_terms(exact_div(a.numerator_, first) * exact_div(b.numerator_, second),
                         exact_div(a.denominator_, second) * exact_div(b.denominator_, first));
}

Rational Rational::inverse() const {
  if (sign() == 0) throw std::domain_error("division by zero");
  return in_lowest_terms(denominator_ * sign(), abs(numerator_));
}

}  // namespace gnomon
