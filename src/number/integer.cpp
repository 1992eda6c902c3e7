#include "gnomon/integer.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

#include "number/gmp.hpp"

namespace gnomon {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(std::int64_t), "gnomon needs a 64-bit platform");

constexpr std::int64_t word_limit = std::int64_t{1} << 62;
constexpr std::size_t word_digits = 18;

mpz_ptr pointer_in(std::int64_t word) {
  return std::bit_cast<mpz_ptr>(word - 1);
}

std::int64_t new_big_word() {
  auto* number = new __mpz_struct;
  mpz_init(number);
  return std::bit_cast<std::int64_t>(number) + 1;
}

Integer apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer& a,
              const Integer& b) {
  MpzResult result;
  operation(result, MpzView(a), MpzView(b));
  return result.take();
}

}  // namespace

MpzView::MpzView(const Integer& value) {
  if (is_word(value)) {
    limb_ = static_cast<mp_limb_t>(std::abs(to_word(value)));
    number_ = mpz_roinit_n(&word_view_, &limb_, value.sign());
  } else {
    number_ = pointer_in(IntegerAccess::tagged(value));
  }
}

Integer MpzResult::take() {
  if (mpz_fits_slong_p(&number_) != 0) {
    const std::int64_t value = mpz_get_si(&number_);
    if (-word_limit <= value && value < word_limit) return value;
  }
  Integer result;
  IntegerAccess::tagged(result) = new_big_word();
  mpz_swap(pointer_in(IntegerAccess::tagged(result)), &number_);
  return result;
}

std::int64_t Integer::spill(std::int64_t value) {
  const std::int64_t word = new_big_word();
  mpz_set_si(pointer_in(word), value);
  return word;
}

std::int64_t Integer::spill(std::uint64_t value) {
  const std::int64_t word = new_big_word();
  mpz_set_ui(pointer_in(word), value);
  return word;
}

std::int64_t Integer::clone() const {
  const std::int64_t word = new_big_word();
  mpz_set(pointer_in(word), pointer_in(word_));
  return word;
}

void Integer::release(std::int64_t word) noexcept {
  mpz_clear(pointer_in(word));
  delete pointer_in(word);
}

Integer Integer::big_sum(const Integer& a, const Integer& b) {
  return apply(mpz_add, a, b);
}

Integer Integer::big_difference(const Integer& a, const Integer& b) {
  return apply(mpz_sub, a, b);
}

Integer Integer::big_product(const Integer& a, const Integer& b) {
  return apply(mpz_mul, a, b);
}

int Integer::compare(const Integer& other) const {
  return std::clamp(mpz_cmp(MpzView(*this), MpzView(other)), -1, 1);
}

double Integer::big_to_double() const {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, pointer_in(word_));
  return std::scalbln(mantissa, exponent);
}

std::optional<Integer> Integer::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const auto is_digit = [](char c) { return '0' <= c && c <= '9'; };
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  if (text.size() <= word_digits) {
    std::int64_t value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return negative ? -value : value;
  }
  MpzResult result;
  mpz_set_str(result, std::string(text).c_str(), 10);
  return negative ? -result.take() : result.take();
}

std::string Integer::to_string() const {
  if (is_word()) return std::to_string(word_ >> 1);
  std::string text(mpz_sizeinbase(pointer_in(word_), 10) + 2, '\0');
  mpz_get_str(text.data(), 10, pointer_in(word_));
  text.resize(std::strlen(text.c_str()));
  return text;
}

}  // namespace gnomon
