#include "mip/lp/prime_field.hpp"

#include <array>
#include <bit>

#include "base/number/gmp.hpp"

namespace gnomon {
namespace {

/// Up to this many digits, Horner's rule beats splitting them in two.
constexpr std::size_t horner_digits = 64;

/// A quotient of this many bits in Euclid's algorithm marks a short fraction.
constexpr int telltale_bits = 44;

/// Maps a pair (x, y) to (a·x + b·y, c·x + d·y).
struct EuclidSteps {
  std::int64_t a = 1;
  std::int64_t b = 0;
  std::int64_t c = 0;
  std::int64_t d = 1;

  void apply(Integer& x, Integer& y) const {
    Integer first = x * a + y * b;
    y = x * c + y * d;
    x = std::move(first);
  }
};

/// The steps of Euclid's algorithm that the leading bits decide (Lehmer).
EuclidSteps leading_steps(const Integer& larger, const Integer& smaller) {
  const int dropped = std::max(0, bit_length(larger) - 61);
  std::int64_t x = to_word(shifted(larger, -dropped));
  std::int64_t y = to_word(shifted(smaller, -dropped));
  EuclidSteps steps;
  while (y + steps.c > 0 && y + steps.d > 0) {
    const std::int64_t quotient = (x + steps.a) / (y + steps.c);
    if (quotient != (x + steps.b) / (y + steps.d) || quotient >> (telltale_bits - 1) != 0) break;
    steps = {steps.c, steps.d, steps.a - quotient * steps.c, steps.b - quotient * steps.d};
    x = std::exchange(y, x - quotient * y);
  }
  return steps;
}

Integer by_horner(std::span<const std::int64_t> digits, mp_limb_t base) {
  // In two's complement, with one limb for each digit and one for the sign.
  std::array<mp_limb_t, horner_digits + 2> limbs;
  limbs[0] = 0;
  mp_size_t size = 1;
  bool negative = false;
  for (std::size_t k = digits.size(); k-- > 0;) {
    limbs[size] = mpn_mul_1(limbs.data(), limbs.data(), size, base) - (negative ? base : 0);
    ++size;
    const auto magnitude = static_cast<mp_limb_t>(std::abs(digits[k]));
    if (digits[k] < 0) {
      mpn_sub_1(limbs.data(), limbs.data(), size, magnitude);
    } else {
      mpn_add_1(limbs.data(), limbs.data(), size, magnitude);
    }
    negative = static_cast<std::int64_t>(limbs[size - 1]) < 0;
  }
  if (negative) mpn_neg(limbs.data(), limbs.data(), size);
  return from_limbs(limbs.data(), size, negative);
}

}  // namespace

PrimeField::PrimeField(std::int64_t prime)
    : prime_(prime), half_(prime / 2), prime_inverse_(static_cast<UInt128>(prime)) {
  // An odd number is its own inverse in 3 bits, and each step of Newton's method doubles them.
  for (int step = 0; step < 6; ++step) prime_inverse_ *= 2 - prime_inverse_ * prime;
  const Int128 radix = (Int128{1} << 64) % prime;
  radix_squared_ = balanced(static_cast<std::int64_t>(radix * radix % prime));
}

PrimeField PrimeField::with_bits(int bits, std::uint64_t seed) {
  const std::uint64_t least = std::uint64_t{1} << static_cast<unsigned>(bits - 1);
  MpzResult prime;
  mpz_nextprime(prime, MpzView(Integer(least + seed % (least / 2))));
  return PrimeField(to_word(prime.take()));
}

PrimeField::Number PrimeField::inverse(Number a) const {
  const std::int64_t residue = reduce(a);
  std::int64_t larger = prime_;
  std::int64_t smaller = std::abs(residue);
  std::int64_t previous = 0;
  std::int64_t cofactor = residue < 0 ? -1 : 1;
  while (smaller > 1) {
    const std::int64_t quotient = larger / smaller;
    larger = std::exchange(smaller, larger - quotient * smaller);
    previous = std::exchange(cofactor, previous - quotient * cofactor);
  }
  return number(cofactor);
}

const Integer& PrimeField::power_of_prime(std::size_t level) {
  while (powers_.size() <= level) {
    powers_.push_back(powers_.empty() ? Integer(prime_) : powers_.back() * powers_.back());
  }
  return powers_[level];
}

void PrimeField::append_digits(const Integer& value, std::vector<std::int64_t>& digits) {
  if (is_word(value) && std::abs(to_word(value)) <= half_) {
    if (value != 0) digits.push_back(to_word(value));
    return;
  }
  const MpzView view(value);
  const std::size_t size = mpz_size(view);
  if (size > horner_digits) {
    const std::size_t level = std::bit_width(size) - 2;
    const Integer split = power_of_prime(level);
    const Integer high = floor_div(value + shifted(split, -1), split);
    const std::size_t end = digits.size() + (std::size_t{1} << level);
    append_digits(value - high * split, digits);
    digits.resize(end);
    return append_digits(high, digits);
  }
  std::array<mp_limb_t, horner_digits> limbs;
  std::copy_n(mpz_limbs_read(view), size, limbs.begin());
  const int sign = value.sign();
  std::int64_t carry = 0;
  for (auto left = static_cast<mp_size_t>(size); left > 0; left -= limbs[left - 1] == 0 ? 1 : 0) {
    const auto digit =
        static_cast<std::int64_t>(mpn_divrem_1(limbs.data(), 0, limbs.data(), left, prime_)) +
        carry;
    carry = digit > half_ ? 1 : 0;
    digits.push_back(sign * (digit - carry * prime_));
  }
  if (carry != 0) digits.push_back(sign);
}

Integer PrimeField::from_digits(std::span<const std::int64_t> digits) {
  while (!digits.empty() && digits.back() == 0) digits = digits.first(digits.size() - 1);
  if (digits.size() <= 1) return digits.empty() ? 0 : digits[0];
  if (digits.size() <= horner_digits) return by_horner(digits, prime_);
  const std::size_t level = std::bit_width(digits.size() - 1) - 1;
  const Integer low = from_digits(digits.first(std::size_t{1} << level));
  const Integer high = from_digits(digits.subspan(std::size_t{1} << level));
  return low + high * power_of_prime(level);
}

// Each remainder of Euclid's algorithm is its cofactor times the residue, and their product is
// about the modulus over the next quotient (Monagan's maximal quotient).
std::optional<Integer> reconstruct_denominator(const Integer& residue, const Integer& modulus) {
  Integer larger = modulus;
  Integer smaller = mod(residue, modulus);
  Integer previous = 0;
  Integer cofactor = 1;
  while (smaller != 0) {
    if (bit_length(larger) - bit_length(smaller) > telltale_bits) return abs(cofactor);
    if (const EuclidSteps steps = leading_steps(larger, smaller); steps.b != 0) {
      steps.apply(larger, smaller);
      steps.apply(previous, cofactor);
      continue;
    }
    const Integer quotient = floor_div(larger, smaller);
    larger = std::exchange(smaller, larger - quotient * smaller);
    previous = std::exchange(cofactor, previous - quotient * cofactor);
  }
  return std::nullopt;
}

}  // namespace gnomon
