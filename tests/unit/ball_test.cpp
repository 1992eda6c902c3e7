// Each ball must hold the exact result, which fractions give.
#include "base/number/ball.hpp"

#include "base/number/arithmetic.hpp"
#include "base/number/decimal.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

bool is_in_ball(const Rational& value, const Ball& ball) {
  return abs(value - ball.midpoint()) <= exactly(ball.radius);
}

Rational fraction_of_any_size(Random& random) {
  const Rational size = power(10, random.between(0, 25));
  const Rational value(random.between(-1'000'000, 1'000'000), random.between(1, 1'000'000));
  return random.one_in(2) ? value * size : value / size;
}

TEST(Ball, HoldsTheResultOfEachOperation) {
  for (const int seed : seeds(200)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Rational exact = fraction_of_any_size(random);
    Ball ball = Ball::of(exact);
    for (int step = 0; step < 8; ++step) {
      // Half of the differences cancel nearly all the digits.
      const Rational other =
          random.one_in(2) ? fraction_of_any_size(random) : exact + exact / power(7, 30);
      const int operation = random.between(0, 2);
      if (operation == 0) std::tie(exact, ball) = std::pair(exact - other, ball - Ball::of(other));
      if (operation == 1 && std::abs(other.to_double()) < 1e30)
        std::tie(exact, ball) = std::pair(exact * other, ball * Ball::of(other));
      if (operation == 2 && std::abs(other.to_double()) > 1e-30)
        std::tie(exact, ball) = std::pair(exact / other, ball / Ball::of(other));
      ASSERT_TRUE(is_in_ball(exact, ball));
      ASSERT_EQ(ball.sign().value_or(exact.sign()), exact.sign());
    }
  }
}

TEST(Ball, HoldsACompensatedSum) {
  for (const int seed : seeds(100)) {
    Random random(seed);
    Rational exact = fraction_of_any_size(random);
    CompensatedSum sum(Ball::of(exact));
    const int terms = random.between(1, 30);
    for (int k = 0; k < terms; ++k) {
      const Rational entry = fraction_of_any_size(random);
      const double factor = entry != 0 && random.one_in(3) ? (exact / entry).to_double()
                                                           : 1.0 / random.between(1, 99);
      sum.subtract(Ball::of(entry), factor);
      exact -= entry * exactly(factor);
    }
    ASSERT_TRUE(is_in_ball(exact, sum.ball(terms))) << seed;
  }
}

TEST(Ball, ProvesNoSignOfADifferenceThatCancels) {
  const Ball third = Ball::of(Rational(1, 3));
  EXPECT_EQ((third + third + third - Ball{1}).sign(), std::nullopt);
  EXPECT_TRUE(third.is_within(1e-30));
  EXPECT_EQ((third * Ball{}).sign(), 0);
  EXPECT_EQ(inverse(third - third).sign(), std::nullopt);
}

TEST(Digits, AreRoundedInTheDirectionAskedFor) {
  EXPECT_EQ(to_digits(Rational(2, 3), 3), "0.667");
  EXPECT_EQ(to_digits(Rational(2, 3), 3, Rounding::down), "0.666");
  EXPECT_EQ(to_digits(Rational(-2, 3), 3, Rounding::up), "-0.666");
  EXPECT_EQ(number(to_digits(99'999, 2, Rounding::up)), 100'000);
  EXPECT_EQ(number(to_digits(12'345, 3)), 12'300);
}

}  // namespace
}  // namespace gnomon::test
