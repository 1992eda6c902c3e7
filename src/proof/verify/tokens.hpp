// The words of a certificate, read from a stream of any length.
//
// A file can be wrong in two ways. It is damaged if it does not follow the format, which throws
// InputError. It is refuted if it follows the format and proves nothing, which throws Refuted.
#pragma once

#include <functional>
#include <stdexcept>

#include "gnomon/rational.hpp"

namespace gnomon::vipr {

struct Refuted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Fills up to so many bytes and says how many, which is 0 at the end. Throws std::runtime_error
/// if it cannot.
using ByteSource = std::function<std::size_t(char* bytes, std::size_t most)>;

/// The text must outlive the source.
inline ByteSource bytes_of(std::string_view text) {
  return [text](char* bytes, std::size_t most) mutable {
    const std::size_t size = text.copy(bytes, most);
    text.remove_prefix(size);
    return size;
  };
}

class Tokens {
 public:
  Tokens(ByteSource source, std::string file_name)
      : source_(std::move(source)), file_name_(std::move(file_name)) {}

  /// The next word, which lasts until the next call. A word that starts with % starts a comment.
  std::string_view word();
  void expect(std::string_view keyword);
  void expect_end();
  void skip_line();

  /// Whether the file ends with the last word, which may then be only the start of one.
  [[nodiscard]] bool is_at_end() const { return next_ == buffer_.size(); }

  std::size_t natural() { return natural(word()); }
  Rational number() { return number(word()); }
  [[nodiscard]] std::size_t natural(std::string_view text) const;
  [[nodiscard]] Rational number(std::string_view text) const;

  /// Each names the file and the line of the last word.
  [[noreturn]] void damaged(std::string_view cause) const;
  [[noreturn]] void unexpected(std::string_view found, std::string_view expected) const;
  [[noreturn]] void refute(std::string_view cause) const;

 private:
  std::string_view word_or_nothing();
  bool read_more(std::size_t keep_from);

  ByteSource source_;
  std::string file_name_;
  std::string buffer_;
  std::size_t next_ = 0;
  std::size_t line_ = 1;
};

}  // namespace gnomon::vipr
