// Small operations on ASCII in UTF-8 text, the same in every locale.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace gnomon {

inline bool is_digit(char c) {
  return '0' <= c && c <= '9';
}

inline bool is_space(char c) {
  return c == ' ' || ('\t' <= c && c <= '\r');
}

inline char to_lower(char c) {
  return 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

inline bool is_ascii_letter(char c) {
  return 'a' <= to_lower(c) && to_lower(c) <= 'z';
}

/// Whether the text is this lower-case word in any letter case.
inline bool is_word(std::string_view text, std::string_view word) {
  return std::ranges::equal(text, word, {}, to_lower);
}

inline bool is_any_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return is_word(text, word); });
}

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Removes the first line from the text, and returns it without its line end.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

/// Overwrites `words` with the first words of the line, up to `most` of them.
inline void split_words(std::string_view line, std::vector<std::string_view>& words,
                        std::size_t most = 16) {
  words.clear();
  for (std::string_view::iterator next = line.begin(); words.size() < most;) {
    const std::string_view::iterator start =
        std::find_if_not(next, line.end(), [](char c) { return is_space(c); });
    if (start == line.end()) return;
    next = std::find_if(start, line.end(), [](char c) { return is_space(c); });
    words.emplace_back(start, next);
  }
}

/// The number of characters.
inline std::size_t utf8_length(std::string_view text) {
  return std::ranges::count_if(
      text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; });
}

/// The first characters, up to this many.
inline std::string_view utf8_prefix(std::string_view text, std::size_t characters) {
  std::size_t end = 0;
  for (; end < text.size(); ++end) {
    if (utf8_length(text.substr(end, 1)) == 1 && characters-- == 0) break;
  }
  return text.substr(0, end);
}

}  // namespace gnomon
