// A set of small indices that gives up its least or its greatest. It takes a bit for each index, so
// a triangular solve can skip 64 zeros at a time.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace gnomon {

class IndexSet {
 public:
  /// Keeps the members.
  void reserve(int indices) {
    if (const std::size_t size = indices / 64 + 1; size > words_.size()) words_.resize(size);
  }

  [[gnu::always_inline]] void insert(int index) { words_[word_of(index)] |= bit_of(index); }
  void erase(int index) { words_[word_of(index)] &= ~bit_of(index); }

  /// Removes and visits each member, least first. A visit may insert greater ones.
  template <class Visit>
  [[gnu::always_inline]] void drain_upward(Visit visit) {
    for (std::size_t k = 0; k < words_.size(); ++k) {
      while (const std::uint64_t word = words_[k]) {
        words_[k] = word & (word - 1);
        visit(static_cast<int>(64 * k) + std::countr_zero(word));
      }
    }
  }

  /// Removes and visits each member, greatest first. A visit may insert lesser ones.
  template <class Visit>
  [[gnu::always_inline]] void drain_downward(Visit visit) {
    for (std::size_t k = words_.size(); k-- > 0;) {
      while (const std::uint64_t word = words_[k]) {
        const int bit = 63 - std::countl_zero(word);
        words_[k] = word ^ bit_of(bit);
        visit(static_cast<int>(64 * k) + bit);
      }
    }
  }

 private:
  static std::size_t word_of(int index) { return static_cast<unsigned>(index) / 64; }
  static std::uint64_t bit_of(int index) {
    return std::uint64_t{1} << static_cast<unsigned>(index) % 64;
  }

  std::vector<std::uint64_t> words_;
};

}  // namespace gnomon
