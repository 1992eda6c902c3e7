#include "model/fractions.hpp"

namespace gnomon {

DenseFractions DenseFractions::of(std::span<const Rational> values) {
  DenseFractions result;
  for (const Rational& value : values) {
    if (!value.is_integer() && !divides(value.denominator(), result.denominator))
      result.denominator = lcm(result.denominator, value.denominator());
  }
  result.numerators.reserve(values.size());
  for (const Rational& value : values) {
    result.numerators.push_back(
        value.sign() == 0 ? 0 : value.numerator() * exact_div(result.denominator, value.denominator()));
  }
  return result;
}

Fractions Fractions::of(std::span<const Rational> dense) {
  const auto [numerators, denominator] = DenseFractions::of(dense);
  return {sparse(numerators), denominator};
}

void Fractions::cancel() {
  Integer divisor = denominator;
  for (const Entry& entry : numerators) {
    if (divisor == 1) return;
    divisor = gcd(divisor, entry.value);
  }
  for (Entry& entry : numerators) entry.value = exact_div(entry.value, divisor);
  denominator = exact_div(denominator, divisor);
}

Fractions plus_multiple(const Fractions& x, const Rational& factor, const Fractions& y) {
  if (factor.sign() == 0 || y.numerators.empty()) return x;
  const Rational weight = factor / y.denominator;
  const Integer shared = gcd(x.denominator, weight.denominator());
  const Integer x_scale = exact_div(weight.denominator(), shared);
  const Integer y_scale = exact_div(x.denominator, shared) * weight.numerator();
  Fractions sum{combination(x_scale, x.numerators, y_scale, y.numerators), x.denominator * x_scale};
  if (!x.numerators.empty()) sum.cancel();
  return sum;
}

}  // namespace gnomon
