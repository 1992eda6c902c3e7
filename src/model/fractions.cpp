#include "model/fractions.hpp"

#include <cassert>

namespace gnomon {

DenseFractions DenseFractions::of(std::span<const Rational> values, Budget* budget) {
  DenseFractions result;
  const auto charge = [&](const Rational& value) {
    if (budget == nullptr || is_word(result.denominator)) return;
    const int missing_bits = bit_length(result.denominator) - bit_length(value.denominator());
    budget->spend(result.ticks_for(std::abs(missing_bits) / 64));
  };
  for (const Rational& value : values) {
    if (value.is_integer()) continue;
    if (!divides(value.denominator(), result.denominator)) {
      result.denominator = lcm(result.denominator, value.denominator());
    }
    charge(value);
  }
  result.numerators.resize(values.size());
  for (int k = 0; k < count(values); ++k) {
    if (values[k].sign() == 0) continue;
    result.numerators[k] =
        values[k].numerator() * exact_div(result.denominator, values[k].denominator());
    charge(values[k]);
  }
  return result;
}

Fractions Fractions::of(std::span<const Rational> dense) {
  const auto [numerators, denominator] = DenseFractions::of(dense);
  return {sparse(numerators), denominator};
}

void Fractions::cancel() {
  assert(denominator > 0);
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
