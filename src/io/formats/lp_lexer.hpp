// The words of an LP file, in CPLEX's dialect or in lp_solve's.
#pragma once

#include <cstdint>

#include "io/formats/source.hpp"

namespace gnomon {

enum class Dialect {
  cplex,
  gurobi,  ///< CPLEX's, but only a space or a colon ends a name.
  lp_solve,
};

enum class Lexeme : std::uint8_t {
  name,
  label,  ///< A name with its colon, which `text` leaves out.
  number,
  plus,
  minus,
  times,
  divide,
  at_most,
  at_least,
  equal,
  implies,
  set_type,   ///< "S1" or "S2" with its two colons, which `text` leaves out.
  separator,  ///< A semicolon.
  comma,
  colon,  ///< One that follows no name.
  end_of_file,
};

struct Token {
  Lexeme kind = Lexeme::end_of_file;
  std::string_view text;
  bool starts_line = false;

  [[nodiscard]] bool is_sign() const { return kind == Lexeme::plus || kind == Lexeme::minus; }
  [[nodiscard]] bool is_relation() const {
    return kind == Lexeme::at_most || kind == Lexeme::at_least || kind == Lexeme::equal;
  }
};

/// Whether CPLEX's dialect reads this text as one name, wherever it stands.
bool is_plain_lp_name(std::string_view text);

/// A copy is a bookmark, which is how parsers look ahead.
class LpLexer {
 public:
  LpLexer(const Source& source, Dialect dialect);

  [[nodiscard]] const Token& peek() const { return token_; }
  [[nodiscard]] bool at(Lexeme kind) const { return token_.kind == kind; }
  Token take();
  bool take_if(Lexeme kind);

  /// The token after the next.
  [[nodiscard]] Token peek_second() const;

  [[nodiscard]] bool is_indented() const;

  /// Whether the next token is the last of its line. Scans nothing, and so never fails.
  [[nodiscard]] bool ends_line() const;

  /// The text after the next token.
  [[nodiscard]] std::string_view rest() const { return rest_; }

  /// Whether this lower-case text, in any letter case, comes right after the next token.
  [[nodiscard]] bool is_followed_by(std::string_view text) const;

  /// Fails at the next token with "expected <what>, found ...".
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  Token scan();
  bool skip_blanks();
  [[nodiscard]] std::size_t number_length() const;
  [[nodiscard]] std::size_t odd_label_length() const;
  [[nodiscard]] bool starts_name_with_digit(std::size_t digits) const;
  Token cut(Lexeme kind, std::size_t length);
  Token scan_name(std::size_t length);

  const Source* source_;
  Dialect dialect_;
  std::string_view rest_;
  Token token_;
};

}  // namespace gnomon
