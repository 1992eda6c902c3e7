#include <gmpxx.h>

#include "base/number/decimal.hpp"
#include "base/number/sums.hpp"
#include "support/helpers.hpp"

namespace gnomon::test {
namespace {

/// Around each size at which the representation changes.
std::vector<mpz_class> edge_values() {
  std::vector<mpz_class> values;
  for (const unsigned bits : {0U, 3U, 31U, 61U, 62U, 63U, 64U, 130U, 320U}) {
    for (const int offset : {-1, 0, 1}) {
      const mpz_class value = (mpz_class(1) << bits) + offset;
      values.insert(values.end(), {value, -value});
    }
  }
  return values;
}

Integer from(const mpz_class& value) {
  return Integer::parse(value.get_str()).value();
}

TEST(Integer, AgreesWithGmpAroundEveryWordBoundary) {
  for (const mpz_class& a : edge_values()) {
    EXPECT_EQ(from(a).to_string(), a.get_str());
    EXPECT_EQ(from(a).sign(), sgn(a));
    for (const mpz_class& b : edge_values()) {
      EXPECT_EQ(from(a) + from(b), from(a + b));
      EXPECT_EQ(from(a) - from(b), from(a - b));
      EXPECT_EQ(from(a) * from(b), from(a * b));
      EXPECT_EQ(from(a) < from(b), a < b);
      EXPECT_EQ(gcd(from(a), from(b)), from(gcd(a, b)));
      if (b == 0) continue;
      mpz_class quotient;
      mpz_fdiv_q(quotient.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
      EXPECT_EQ(floor_div(from(a), from(b)), from(quotient));
      EXPECT_EQ(exact_div(from(a * b), from(b)), from(a));
    }
    for (const int bits : {0, 1, 61, 62, 64, 200}) {
      EXPECT_EQ(shifted(from(a), bits), from(a << bits));
      EXPECT_EQ(shifted(from(a), -bits), from(a >> bits));
    }
  }
}

TEST(Sums, AgreeWithGmp) {
  ProductSum products;
  FractionSum fractions;
  mpz_class whole;
  mpq_class fraction;
  for (const mpz_class& a : edge_values()) {
    for (const mpz_class& b : edge_values()) {
      if (b <= 0 || a < -(mpz_class(1) << 62)) continue;
      products.add(from(a), from(b));
      fractions.add(from(a), Rational(7, from(b)));
      whole += a * b;
      fraction += mpq_class(7 * a) / b;
    }
    EXPECT_EQ(fractions.compare(number(fraction.get_str())), 0);
    EXPECT_EQ(fractions.compare(number(fraction.get_str()) + Rational(1, 3)), -1);
  }
  EXPECT_EQ(products.take(), from(whole));
  EXPECT_EQ(products.take(), 0);
  EXPECT_EQ(fractions.value().to_string(), fraction.get_str());
}

TEST(Integer, ShrinksBackToAWord) {
  const Integer big = power(2, 100);
  EXPECT_FALSE(is_word(big));
  EXPECT_TRUE(is_word(big - (big - 5)));
  EXPECT_EQ(Integer(UINT64_MAX).to_string(), "18446744073709551615");
  EXPECT_EQ(from_int128(-(Int128{1} << 100) - 1), -big - 1);
}

TEST(Rational, AgreesWithGmp) {
  std::vector<mpq_class> values;
  for (const mpz_class& top : edge_values()) {
    for (const char* bottom : {"1", "6", "9223372036854775808"})
      values.emplace_back(mpq_class(top) / mpq_class(bottom));
  }
  for (std::size_t k = 0; k < values.size(); k += 5) {
    const mpq_class& a = values[k];
    for (const mpq_class& b : values) {
      const Rational x = number(a.get_str());
      const Rational y = number(b.get_str());
      EXPECT_EQ((x + y).to_string(), mpq_class(a + b).get_str());
      EXPECT_EQ((x - y).to_string(), mpq_class(a - b).get_str());
      EXPECT_EQ((x * y).to_string(), mpq_class(a * b).get_str());
      EXPECT_EQ(x < y, a < b);
    }
  }
}

TEST(Rational, ReadsDecimalsExactly) {
  EXPECT_EQ(number("0.1") + number("0.2"), number("0.3"));
  EXPECT_EQ(number("-2.5e3"), -2500);
  EXPECT_EQ(number(".5D-1"), Rational(1, 20));
  EXPECT_EQ(number("7."), 7);
  EXPECT_EQ(number("-9/12"), Rational(-3, 4));
  for (const char* bad : {"", "-", ".", "1e", "1/0", "1.2.3", ".-5", "1 ", "x", "1e10001"}) {
    EXPECT_FALSE(Rational::parse(bad)) << bad;
  }
  EXPECT_THROW(Rational(1) / 0, std::domain_error);
}

TEST(Rational, WritesDecimals) {
  EXPECT_EQ(exact_text(Rational(-1, 80)), "-0.0125");
  EXPECT_EQ(exact_text(Rational(1, 3)), "1/3");
  EXPECT_EQ(rounded_decimal(Rational(2, 3), 4), "0.6667");
  EXPECT_EQ(rounded_decimal(number("-123456789e30"), 4), "-1.235e38");
  EXPECT_EQ(rounded_decimal(number("0.99999"), 3), "1");
}

}  // namespace
}  // namespace gnomon::test
