#include "base/number/sums.hpp"

namespace gnomon {

void ProductSum::add_long(const Integer& a, const Integer& b) {
  if (a == 0 || b == 0) return;
  if (!long_) long_.emplace();
  mpz_addmul(*long_, MpzView(a), MpzView(b));
}

Integer ProductSum::take() {
  Integer sum = from_int128(std::exchange(short_, 0));
  if (!long_) return sum;
  if (sum != 0) mpz_add(*long_, *long_, MpzView(sum));
  return long_->take();
}

void FractionSum::add(const Rational& factor, const Rational& value) {
  if (factor.is_integer()) return add(factor.numerator(), value);
  if (value.sign() == 0) return;
  add(factor.numerator(), value.numerator(), factor.denominator() * value.denominator());
}

void FractionSum::add(const Integer& factor, const Integer& numerator, const Integer& denominator) {
  const Integer shared = gcd(denominator_, denominator);
  const Integer weight = factor * exact_div(denominator_, shared);
  if (shared != denominator) {
    const Integer growth = exact_div(denominator, shared);
    numerator_.add(numerator_.take(), growth);
    denominator_ *= growth;
  }
  numerator_.add(weight, numerator);
}

Integer FractionSum::numerator() {
  Integer sum = numerator_.take();
  numerator_.add(sum, 1);
  return sum;
}

int FractionSum::compare(const Rational& other) {
  return (numerator() * other.denominator() - other.numerator() * denominator_).sign();
}

Rational FractionSum::value() {
  return denominator_ == 1 ? Rational(numerator()) : Rational(numerator(), denominator_);
}

}  // namespace gnomon
