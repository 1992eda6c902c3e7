#include "gnomon/integer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <stdexcept>

#include "base/number/gmp.hpp"

namespace gnomon {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(std::int64_t), "gnomon needs a 64-bit platform");

constexpr mp_limb_t word_limit = mp_limb_t{1} << 62U;
constexpr std::size_t word_digits = 18;

/// The head of one allocation whose limbs follow it. It never changes once an Integer owns it.
using Big = __mpz_struct;

Big* pointer_in(std::int64_t word) {
  return std::bit_cast<Big*>(word - 1);
}

std::int64_t word_for(Big* big) {
  return std::bit_cast<std::int64_t>(big) + 1;
}

Big* allocate(mp_size_t limbs) {
  auto* big = static_cast<Big*>(::operator new(sizeof(Big) + limbs * sizeof(mp_limb_t)));
  *big = {0, 0, reinterpret_cast<mp_limb_t*>(big + 1)};
  return big;
}

Big* copy_of(const mp_limb_t* limbs, int signed_size) {
  Big* big = allocate(std::abs(signed_size));
  std::copy_n(limbs, std::abs(signed_size), big->_mp_d);
  big->_mp_size = signed_size;
  return big;
}

/// Room for the magnitude of a result. A short one stays on the stack, as it may fit a word.
class Limbs {
 public:
  explicit Limbs(mp_size_t size)
      : size_(size), big_(size > short_size ? allocate(size) : nullptr) {}
  Limbs(const Limbs&) = delete;
  Limbs& operator=(const Limbs&) = delete;
  ~Limbs() { ::operator delete(big_); }

  mp_limb_t* data() { return big_ != nullptr ? big_->_mp_d : short_.data(); }

  Integer take(bool negative) {
    const mp_limb_t* limbs = data();
    while (size_ > 0 && limbs[size_ - 1] == 0) --size_;
    if (big_ == nullptr || size_ <= 1) return from_limbs(limbs, size_, negative);
    big_->_mp_size = static_cast<int>(negative ? -size_ : size_);
    Integer result;
    IntegerAccess::tagged(result) = word_for(std::exchange(big_, nullptr));
    return result;
  }

 private:
  static constexpr int short_size = 4;

  mp_size_t size_;
  Big* big_;
  std::array<mp_limb_t, short_size> short_;
};

/// An Integer as a sign and limbs, of which there is at least one.
struct Magnitude {
  explicit Magnitude(const Integer& value) {
    if (is_word(value)) {
      own = static_cast<mp_limb_t>(std::abs(to_word(value)));
      negative = to_word(value) < 0;
    } else {
      const Big* big = pointer_in(IntegerAccess::tagged(value));
      limbs = big->_mp_d;
      size = std::abs(big->_mp_size);
      negative = big->_mp_size < 0;
    }
  }
  Magnitude(const Magnitude&) = delete;
  Magnitude& operator=(const Magnitude&) = delete;
  ~Magnitude() = default;

  [[nodiscard]] int compare(const Magnitude& other) const {
    if (size != other.size) return size < other.size ? -1 : 1;
    return mpn_cmp(limbs, other.limbs, size);
  }

  mp_limb_t own = 0;
  const mp_limb_t* limbs = &own;
  mp_size_t size = 1;
  bool negative = false;
};

Integer signed_sum(const Integer& a, const Integer& b, bool negates_b) {
  const Magnitude x(a);
  Magnitude y(b);
  y.negative = y.negative != negates_b;
  const bool x_is_larger = x.compare(y) >= 0;
  const Magnitude& large = x_is_larger ? x : y;
  const Magnitude& small = x_is_larger ? y : x;
  Limbs sum(large.size + 1);
  sum.data()[large.size] =
      x.negative == y.negative
          ? mpn_add(sum.data(), large.limbs, large.size, small.limbs, small.size)
          : mpn_sub(sum.data(), large.limbs, large.size, small.limbs, small.size);
  return sum.take(large.negative);
}

}  // namespace

Integer from_limbs(const mp_limb_t* limbs, mp_size_t size, bool negative) {
  while (size > 0 && limbs[size - 1] == 0) --size;
  if (size == 0) return 0;
  if (size == 1 && limbs[0] < word_limit + (negative ? 1 : 0)) {
    const auto value = static_cast<std::int64_t>(limbs[0]);
    return negative ? -value : value;
  }
  Integer result;
  IntegerAccess::tagged(result) =
      word_for(copy_of(limbs, static_cast<int>(negative ? -size : size)));
  return result;
}

MpzView::MpzView(const Integer& value) {
  if (is_word(value)) {
    limb_ = static_cast<mp_limb_t>(std::abs(to_word(value)));
    word_view_ = {0, value.sign(), &limb_};
    number_ = &word_view_;
  } else {
    number_ = pointer_in(IntegerAccess::tagged(value));
  }
}

Integer MpzResult::take() {
  const int size = std::exchange(number_._mp_size, 0);
  return from_limbs(number_._mp_d, std::abs(size), size < 0);
}

std::int64_t Integer::spill(std::int64_t value) {
  const auto limb = static_cast<mp_limb_t>(value);
  const mp_limb_t magnitude = value < 0 ? -limb : limb;
  return word_for(copy_of(&magnitude, value < 0 ? -1 : 1));
}

std::int64_t Integer::spill(std::uint64_t value) {
  const mp_limb_t limb = value;
  return word_for(copy_of(&limb, 1));
}

std::int64_t Integer::clone() const {
  return word_for(copy_of(pointer_in(word_)->_mp_d, pointer_in(word_)->_mp_size));
}

void Integer::release(std::int64_t word) noexcept {
  ::operator delete(pointer_in(word));
}

Integer Integer::big_sum(const Integer& a, const Integer& b) {
  return signed_sum(a, b, false);
}

Integer Integer::big_difference(const Integer& a, const Integer& b) {
  return signed_sum(a, b, true);
}

Integer Integer::big_product(const Integer& a, const Integer& b) {
  if (a.word_ == 0 || b.word_ == 0) return 0;
  const Magnitude x(a);
  const Magnitude y(b);
  const Magnitude& large = x.size >= y.size ? x : y;
  const Magnitude& small = x.size >= y.size ? y : x;
  Limbs product(x.size + y.size);
  if (small.size == 1) {
    product.data()[large.size] = mpn_mul_1(product.data(), large.limbs, large.size, *small.limbs);
  } else {
    mpn_mul(product.data(), large.limbs, large.size, small.limbs, small.size);
  }
  return product.take(x.negative != y.negative);
}

Integer big_floor_div(const Integer& a, const Integer& b) {
  if (b == 0) throw std::domain_error("division by zero");
  const Magnitude x(a);
  const Magnitude y(b);
  const bool negative = x.negative != y.negative && a != 0;
  if (x.size < y.size) return negative ? -1 : 0;
  const mp_size_t size = x.size - y.size + 1;
  Limbs quotient(size + 1);
  Limbs remainder(y.size);
  mpn_tdiv_qr(quotient.data(), remainder.data(), 0, x.limbs, x.size, y.limbs, y.size);
  const bool rounds_away = negative && mpn_zero_p(remainder.data(), y.size) == 0;
  quotient.data()[size] = mpn_add_1(quotient.data(), quotient.data(), size, rounds_away ? 1 : 0);
  return quotient.take(negative);
}

Integer big_exact_div(const Integer& a, const Integer& b) {
  if (b == 0) throw std::domain_error("division by zero");
  const Magnitude x(a);
  const Magnitude y(b);
  if (y.size == 1) {
    Limbs quotient(x.size);
    mpn_divexact_1(quotient.data(), x.limbs, x.size, *y.limbs);
    return quotient.take(x.negative != y.negative);
  }
  MpzResult result;
  mpz_divexact(result, MpzView(a), MpzView(b));
  return result.take();
}

Integer big_gcd(const Integer& a, const Integer& b) {
  if (a == 0 || b == 0) return abs(a == 0 ? b : a);
  const Magnitude x(a);
  const Magnitude y(b);
  if (y.size == 1) return mpn_gcd_1(x.limbs, x.size, *y.limbs);
  if (x.size == 1) return mpn_gcd_1(y.limbs, y.size, *x.limbs);
  MpzResult result;
  mpz_gcd(result, MpzView(a), MpzView(b));
  return result.take();
}

int Integer::compare(const Integer& other) const {
  const Magnitude x(*this);
  const Magnitude y(other);
  const int order = x.negative != y.negative ? 1 : std::clamp(x.compare(y), -1, 1);
  return x.negative ? -order : order;
}

double Integer::big_to_double() const {
  const Magnitude x(*this);
  auto value = static_cast<double>(x.limbs[x.size - 1]);
  if (x.size > 1) value = value * 0x1p64 + static_cast<double>(x.limbs[x.size - 2]);
  if (x.size > 2) value = std::scalbln(value, GMP_NUMB_BITS * (x.size - 2));
  return x.negative ? -value : value;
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
