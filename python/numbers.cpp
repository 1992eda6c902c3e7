#include "numbers.hpp"

#include <nanobind/stl/string.h>

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "gnomon/error.hpp"
#include "gnomon/snap.hpp"

namespace gnomon::python {
namespace {

constexpr double end_of_consecutive_doubles = 0x1p53;
constexpr int digits_of_a_word = 18;

nb::object imported(const char* module, const char* name) {
  return nb::module_::import_(module).attr(name);
}

/// Through Decimal, since int refuses to convert very long numbers to and from text.
Integer to_integer(nb::handle number) {
  if (std::int64_t word = 0; nb::try_cast(number, word)) return word;
  const nb::object decimal = imported("decimal", "Decimal")(nb::int_(number));
  return Integer::parse(nb::str(decimal).c_str()).value();
}

nb::object from_integer(const Integer& value) {
  if (std::abs(value.to_double()) < end_of_consecutive_doubles)
    return nb::int_(static_cast<std::int64_t>(value.to_double()));
  return nb::int_(imported("decimal", "Decimal")(value.to_string()));
}

/// Every coefficient of a large model comes through here, so the usual ones stay in machine words.
Rational shortest_decimal(double value) {
  const bool is_whole = value == std::trunc(value);
  if (is_whole && std::abs(value) < end_of_consecutive_doubles)
    return static_cast<std::int64_t>(value);
  std::array<char, 32> buffer{};
  // Without an exponent, a large whole double would be written with all its digits.
  char* const first = buffer.data();
  char* const last = first + buffer.size();
  const char* end = is_whole ? std::to_chars(first, last, value, std::chars_format::scientific).ptr
                             : std::to_chars(first, last, value).ptr;
  const std::string_view text(first, end);
  const std::size_t point = text.find('.');
  if (text.find('e') != std::string_view::npos || text.size() - point - 1 > digits_of_a_word)
    return Rational::parse(text).value();
  std::int64_t digits = 0;
  std::int64_t scale = 1;
  for (std::size_t k = value < 0 ? 1 : 0; k < text.size(); ++k) {
    if (k != point) digits = 10 * digits + (text[k] - '0');
    if (k > point) scale *= 10;
  }
  return {value < 0 ? -digits : digits, scale};
}

[[noreturn]] void refuse_as_not_finite(nb::handle number) {
  throw InputError("expected a finite number, found " + nb::cast<std::string>(nb::str(number)));
}

/// Anything but a plain float or int: a Fraction, a Decimal, or one of NumPy's other types.
Rational other_to_exact(nb::handle number, bool snap) {
  if (nb::isinstance(number, imported("numbers", "Rational"))) return to_rational(number);
  if (nb::isinstance(number, imported("decimal", "Decimal"))) {
    if (!nb::cast<bool>(number.attr("is_finite")())) refuse_as_not_finite(number);
    return to_rational(imported("fractions", "Fraction")(number));
  }
  if (!nb::isinstance(number, imported("numbers", "Real")))
    throw nb::type_error(nb::str("expected a number, found {!r}").format(number).c_str());
  const std::optional<Rational> value = Rational::parse(nb::str(number).c_str());
  if (!value) refuse_as_not_finite(number);
  return snap ? snapped(*value) : *value;
}

}  // namespace

Rational to_rational(nb::handle number) {
  if (nb::isinstance<nb::int_>(number)) return to_integer(number);
  return {to_integer(number.attr("numerator")), to_integer(number.attr("denominator"))};
}

nb::object from_rational(const Rational& value) {
  if (value.is_integer()) return from_integer(value.numerator());
  return imported("fractions", "Fraction")(from_integer(value.numerator()),
                                           from_integer(value.denominator()));
}

std::optional<Rational> to_optional(nb::handle number) {
  return number.is_none() ? std::nullopt : std::optional(to_rational(number));
}

nb::object from_optional(const std::optional<Rational>& value) {
  return value ? from_rational(*value) : nb::none();
}

Rational to_exact(nb::handle number, bool snap) {
  if (nb::isinstance<nb::int_>(number)) return to_integer(number);
  if (!nb::isinstance<nb::float_>(number)) return other_to_exact(number, snap);
  const auto value = nb::cast<double>(number);
  if (!std::isfinite(value)) refuse_as_not_finite(number);
  return snap ? snapped(shortest_decimal(value)) : shortest_decimal(value);
}

std::optional<Rational> to_bound(nb::handle number, int outward, bool snap) {
  const double infinity = outward * std::numeric_limits<double>::infinity();
  if (number.is_none() || number.equal(nb::float_(infinity))) return std::nullopt;
  return to_exact(number, snap);
}

}  // namespace gnomon::python
