// Integers of any size.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace gnomon {

/// An integer of any size, held in one machine word while it fits.
///
/// An even word is twice the value, so sums and comparisons work on the words themselves. An odd
/// word points to a GMP number. A value that fits a word is always held in one.
class Integer {
 public:
  Integer() = default;

  template <std::integral T>
  requires(sizeof(T) <= sizeof(std::int64_t)) Integer(T value) {
    if (__builtin_mul_overflow(value, 2, &word_)) [[unlikely]] {
      if constexpr (std::signed_integral<T>) {
        word_ = spill(static_cast<std::int64_t>(value));
      } else {
        word_ = spill(static_cast<std::uint64_t>(value));
      }
    }
  }

  Integer(const Integer& other) : word_(other.is_word() ? other.word_ : other.clone()) {}
  Integer(Integer&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Integer() {
    if (!is_word()) [[unlikely]] {
      release(word_);
    }
  }

  /// Reads an optional sign and decimal digits. Gives nothing for any other text.
  static std::optional<Integer> parse(std::string_view text);

  [[nodiscard]] std::string to_string() const;

  /// A nearby double, or an infinity beyond the range of doubles.
  [[nodiscard]] double to_double() const {
    return is_word() ? static_cast<double>(word_ >> 1) : big_to_double();
  }

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const {
    return is_word() ? static_cast<int>(word_ > 0) - static_cast<int>(word_ < 0) : compare(0);
  }

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    if (both_words(a, b) && !__builtin_add_overflow(a.word_, b.word_, &sum)) [[likely]] {
      return from_even_word(sum);
    }
    return big_sum(a, b);
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t difference = 0;
    if (both_words(a, b) && !__builtin_sub_overflow(a.word_, b.word_, &difference)) [[likely]] {
      return from_even_word(difference);
    }
    return big_difference(a, b);
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t product = 0;
    if (both_words(a, b) && !__builtin_mul_overflow(a.word_ >> 1, b.word_, &product)) [[likely]] {
      return from_even_word(product);
    }
    return big_product(a, b);
  }
  Integer operator-() const { return Integer() - *this; }
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }
  Integer& operator*=(const Integer& other) { return *this = *this * other; }

  friend bool operator==(const Integer& a, const Integer& b) {
    return a.word_ == b.word_ || (!a.is_word() && !b.is_word() && a.compare(b) == 0);
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return both_words(a, b) ? a.word_ <=> b.word_ : a.compare(b) <=> 0;
  }

 private:
  friend struct IntegerAccess;

  [[nodiscard]] bool is_word() const { return (word_ & 1) == 0; }
  static bool both_words(const Integer& a, const Integer& b) {
    return ((a.word_ | b.word_) & 1) == 0;
  }
  static Integer from_even_word(std::int64_t word) {
    Integer result;
    result.word_ = word & ~std::int64_t{1};  // Lets the compiler drop the destructor's test.
    return result;
  }

  static std::int64_t spill(std::int64_t value);
  static std::int64_t spill(std::uint64_t value);
  static void release(std::int64_t word) noexcept;
  static Integer big_sum(const Integer& a, const Integer& b);
  static Integer big_difference(const Integer& a, const Integer& b);
  static Integer big_product(const Integer& a, const Integer& b);
  [[nodiscard]] std::int64_t clone() const;
  [[nodiscard]] int compare(const Integer& other) const;
  [[nodiscard]] double big_to_double() const;

  std::int64_t word_ = 0;
};

}  // namespace gnomon
