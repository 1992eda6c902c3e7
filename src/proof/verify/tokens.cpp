#include "proof/verify/tokens.hpp"

#include <fmt/core.h>

#include <charconv>

#include "base/text/quoting.hpp"
#include "gnomon/error.hpp"

namespace gnomon::vipr {
namespace {

constexpr std::size_t chunk_bytes = 1 << 16;
constexpr std::size_t longest_word = 1 << 24;

bool is_separator(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

template <class Word>
std::optional<Word> machine_word(std::string_view text) {
  Word value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

/// Drops what comes before a place in the buffer. Returns false at the end of the file.
bool Tokens::read_more(std::size_t keep_from) {
  buffer_.erase(0, keep_from);
  next_ -= keep_from;
  const std::size_t kept = buffer_.size();
  if (kept > longest_word) damaged("a word is too long");
  buffer_.resize(kept + chunk_bytes);
  try {
    buffer_.resize(kept + source_(&buffer_[kept], chunk_bytes));
  } catch (const std::runtime_error& error) {
    damaged(error.what());
  }
  return buffer_.size() > kept;
}

void Tokens::skip_line() {
  while ((next_ < buffer_.size() || read_more(next_)) && buffer_[next_] != '\n') ++next_;
}

std::string_view Tokens::word_or_nothing() {
  for (;; ++next_) {
    if (next_ == buffer_.size() && !read_more(next_)) return {};
    if (buffer_[next_] == '%') skip_line();
    if (next_ == buffer_.size()) return {};
    if (!is_separator(buffer_[next_])) break;
    if (buffer_[next_] == '\n') ++line_;
  }
  for (std::size_t start = next_;; start = 0) {
    while (next_ < buffer_.size() && !is_separator(buffer_[next_])) ++next_;
    if (next_ < buffer_.size()) return {&buffer_[start], next_ - start};
    if (!read_more(start)) return buffer_;
  }
}

std::string_view Tokens::word() {
  const std::string_view found = word_or_nothing();
  if (found.empty()) damaged("the file ends too early");
  return found;
}

void Tokens::expect(std::string_view keyword) {
  if (const std::string_view found = word(); found != keyword)
    unexpected(found, in_quotes(keyword));
}

void Tokens::expect_end() {
  if (const std::string_view found = word_or_nothing(); !found.empty())
    unexpected(found, "the end of the file");
}

std::size_t Tokens::natural(std::string_view text) const {
  if (const auto value = machine_word<std::size_t>(text)) return *value;
  unexpected(text, "a count or an index");
}

Rational Tokens::number(std::string_view text) const {
  if (const auto value = machine_word<std::int64_t>(text)) return *value;
  // A vertex of a large program may have more digits than a model's number is allowed.
  if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    const std::optional<Integer> top = Integer::parse(text.substr(0, slash));
    const std::optional<Integer> bottom = Integer::parse(text.substr(slash + 1));
    if (top && bottom && *bottom != 0) return {*top, *bottom};
  } else if (std::optional<Integer> whole = Integer::parse(text)) {
    return std::move(*whole);
  } else if (std::optional<Rational> decimal = Rational::parse(text)) {
    return std::move(*decimal);
  }
  unexpected(text, "a number");
}

void Tokens::damaged(std::string_view cause) const {
  throw InputError(fmt::format("{}:{}: {}", file_name_, line_, cause));
}

void Tokens::unexpected(std::string_view found, std::string_view expected) const {
  damaged(fmt::format("expected {}, found {}", expected, in_quotes(found)));
}

void Tokens::refute(std::string_view cause) const {
  throw Refuted(fmt::format("{}:{}: {}", file_name_, line_, cause));
}

}  // namespace gnomon::vipr
