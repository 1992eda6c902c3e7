// A list of sparse lines in one block of memory.
#pragma once

#include <span>
#include <utility>
#include <vector>

namespace gnomon {

template <class Number>
struct Nonzero {
  int index = 0;
  Number value{};
};

/// push_back() for inner loops. GCC inlines the one that copies, and not the one that moves.
template <class Value>
[[gnu::always_inline]] inline void push_inline(std::vector<Value>& values, const Value& value) {
  values.push_back(value);
}

template <class Number>
class PackedMatrix {
 public:
  using Line = std::span<const Nonzero<Number>>;

  [[nodiscard]] int size() const { return static_cast<int>(starts_.size()) - 1; }
  [[nodiscard]] int nonzeros() const { return starts_.back(); }

  [[gnu::always_inline]] Line operator[](int line) const {
    return {entries_.data() + starts_[line], entries_.data() + starts_[line + 1]};
  }

  /// Those of all the lines, one after another.
  [[nodiscard]] Line entries() const { return entries_; }

  /// Adds to the line under construction.
  [[gnu::always_inline]] void push(int index, Number value) {
    push_inline(entries_, {index, std::move(value)});
  }
  [[gnu::always_inline]] void end_line() {
    push_inline(starts_, static_cast<int>(entries_.size()));
  }

  void append(Line line) {
    for (const auto& entry : line) entries_.push_back(entry);
    end_line();
  }

  void reserve(int lines, int nonzeros) {
    starts_.reserve(lines + 1);
    entries_.reserve(nonzeros);
  }

  template <class NewIndex>
  void renumber(NewIndex new_index) {
    for (auto& entry : entries_) entry.index = new_index(entry.index);
  }

  /// Keeps the first lines, and the memory.
  void truncate(int lines) {
    starts_.resize(lines + 1);
    entries_.resize(starts_.back());
  }

  /// Overwrites the target, whose memory is reused. Every index must be below the width.
  void transpose_into(PackedMatrix& target, int width) const {
    std::vector<int>& next = target.starts_;
    next.assign(width + 2, 0);
    for (const auto& entry : entries_) ++next[entry.index + 2];
    for (int k = 2; k <= width; ++k) next[k] += next[k - 1];
    target.entries_.resize(entries_.size());
    for (int line = 0; line < size(); ++line) {
      for (const auto& [index, value] : (*this)[line]) {
        target.entries_[next[index + 1]++] = {line, value};
      }
    }
    next.pop_back();
  }

 private:
  std::vector<int> starts_ = {0};
  std::vector<Nonzero<Number>> entries_;
};

}  // namespace gnomon
