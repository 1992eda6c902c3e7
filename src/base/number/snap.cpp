// Doubles propose the simple number, which is cheap, and fractions confirm it.
#include "gnomon/snap.hpp"

#include <algorithm>
#include <cmath>

#include "base/number/arithmetic.hpp"
#include "base/number/decimal.hpp"
#include "base/number/long_numbers.hpp"

namespace gnomon {
namespace {

// A print of 15 digits errs by up to half of 10^-14. Simple numbers lie about 10^-9 apart, so an
// arbitrary number is that near one about once in 10^5 tries.
constexpr std::int64_t inverse_snap_radius = 100'000'000'000'000;
constexpr double largest_simple_product = 1e9;
constexpr int digits_of_a_short_decimal = 9;

/// Allows for the rounding of the doubles themselves.
bool seems_near(double size, double simple) {
  return std::abs(size - simple) <= 1.2 / inverse_snap_radius * simple;
}

/// So near a fraction is a convergent of the continued fraction, by Legendre's theorem.
std::optional<Rational> proposed_fraction(double size) {
  double p = 1;
  double q = 0;
  double earlier_p = 0;
  double earlier_q = 1;
  for (double rest = size;;) {
    const double whole = std::floor(rest);
    earlier_p = std::exchange(p, whole * p + earlier_p);
    earlier_q = std::exchange(q, whole * q + earlier_q);
    if (p * q > largest_simple_product) return std::nullopt;
    if (seems_near(size * q, p)) return Rational(nearest(p), nearest(q));
    if (rest == whole) return std::nullopt;
    rest = 1 / (rest - whole);
  }
}

std::optional<Rational> proposed_decimal(double size) {
  const int places = digits_of_a_short_decimal - 1 - static_cast<int>(std::floor(std::log10(size)));
  const double digits = size * std::pow(10.0, places);
  if (!seems_near(digits, std::round(digits))) return std::nullopt;
  const Integer scale = power(10, static_cast<unsigned>(std::abs(places)));
  return places >= 0 ? Rational(nearest(digits), scale) : Rational(nearest(digits) * scale);
}

}  // namespace

bool is_long(const Rational& value) {
  if (value.is_integer()) return false;
  const std::optional<std::string> text = exact_decimal(value);
  if (!text) return false;
  const std::string_view digits = std::string_view(*text).substr(text->find_first_not_of("-0."));
  return digits.size() - std::ranges::count(digits, '.') >= digits_of_a_long_number;
}

Rational snapped(const Rational& value) {
  if (value.is_integer()) return value;
  const double size = std::abs(value.to_double());
  if (size < 1e-290 || size > 1e290) return value;
  for (const auto propose : {proposed_fraction, proposed_decimal}) {
    const std::optional<Rational> simple = propose(size);
    if (simple && abs(*simple - abs(value)) * inverse_snap_radius <= abs(value))
      return is_long(value) ? *simple * value.sign() : value;
  }
  return value;
}

std::string to_text(const Snap& snap) {
  return std::to_string(snap.line) + ":" + std::to_string(snap.column) + ": " + snap.written +
         " -> " + plain_text(snap.value);
}

}  // namespace gnomon
