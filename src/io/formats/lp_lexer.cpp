#include "io/formats/lp_lexer.hpp"

#include <array>

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

using namespace std::string_view_literals;
constexpr std::size_t npos = std::string_view::npos;

struct Symbol {
  std::string_view text;
  Lexeme kind;
};

/// Longer spellings come first.
constexpr std::array symbols = {
    Symbol{"+", Lexeme::plus},      Symbol{"->", Lexeme::implies},  Symbol{"→", Lexeme::implies},
    Symbol{"-", Lexeme::minus},     Symbol{"<=", Lexeme::at_most},  Symbol{"=<", Lexeme::at_most},
    Symbol{">=", Lexeme::at_least}, Symbol{"=>", Lexeme::at_least}, Symbol{"==", Lexeme::equal},
    Symbol{"<", Lexeme::at_most},   Symbol{">", Lexeme::at_least},  Symbol{"=", Lexeme::equal},
    Symbol{"*", Lexeme::times},     Symbol{"/", Lexeme::divide},    Symbol{";", Lexeme::separator},
    Symbol{",", Lexeme::comma},     Symbol{":", Lexeme::colon},     Symbol{"≤", Lexeme::at_most},
    Symbol{"⩽", Lexeme::at_most},   Symbol{"≦", Lexeme::at_most},   Symbol{"≥", Lexeme::at_least},
    Symbol{"⩾", Lexeme::at_least},  Symbol{"≧", Lexeme::at_least},  Symbol{"≡", Lexeme::equal},
    Symbol{"−", Lexeme::minus},     Symbol{"–", Lexeme::minus},     Symbol{"×", Lexeme::times},
    Symbol{"·", Lexeme::times},     Symbol{"⋅", Lexeme::times}};

const Symbol* symbol_at(std::string_view text) {
  if (is_ascii_letter(text.front())) return nullptr;
  const auto* found = std::ranges::find_if(symbols, [&](const Symbol& symbol) {
    return symbol.text.front() == text.front() && text.starts_with(symbol.text);
  });
  return found == symbols.end() ? nullptr : found;
}

/// The length of a bracketed part of a name, such as "[a-b,1]", or 0 if no such part starts here.
std::size_t bracket_length(std::string_view text) {
  int depth = 0;
  for (std::size_t k = 0; k < std::min(text.size(), longest_name) && !is_space(text[k]); ++k) {
    if (text[k] == '(' || text[k] == '[') ++depth;
    if ((text[k] == ')' || text[k] == ']') && --depth == 0) return k + 1;
  }
  return 0;
}

std::size_t spaced_name_length(std::string_view text) {
  std::size_t k = 0;
  while (k < text.size() && k <= longest_name && !is_space(text[k]) && text[k] != ':' &&
         text[k] != '\\') {
    k += text[k] == '[' ? std::max<std::size_t>(1, bracket_length(text.substr(k))) : 1;
  }
  return k;
}

std::size_t name_length(std::string_view text, Dialect dialect) {
  if (dialect == Dialect::gurobi) return spaced_name_length(text);
  const std::string_view stops = dialect == Dialect::cplex ? "+-*<>=:\\^" : "+-*<>=:;,";
  std::size_t k = 0;
  while (k < text.size() && k <= longest_name && !is_space(text[k])) {
    const char c = text[k];
    if (is_ascii_letter(c) || is_digit(c) || c == '_') {
      ++k;
      continue;
    }
    const std::string_view here = text.substr(k);
    if (c != '(' && stops.find(c) != npos) break;
    if ((c == ';' || c == ',') && (here.size() == 1 || is_space(here[1]))) break;
    if (c == '/' &&
        (here.starts_with("/*") || (dialect == Dialect::lp_solve && here.starts_with("//"))))
      break;
    if (c == '\xE2' && !here.starts_with("–") && symbol_at(here) != nullptr) break;
    k += k > 0 && (c == '(' || c == '[') ? std::max<std::size_t>(1, bracket_length(here)) : 1;
  }
  return k;
}

}  // namespace

bool is_plain_lp_name(std::string_view text) {
  const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  return !is_digit(text.front()) && ".["sv.find(text.front()) == npos &&
         symbol_at(text) == nullptr && name_length(text, Dialect::cplex) == text.size() &&
         text.find_first_of(":\\") == npos && std::ranges::none_of(text, is_control) &&
         !text.ends_with("²") && !is_word(text, "(mod") &&
         std::ranges::count(text, '(') == std::ranges::count(text, ')');
}

LpLexer::LpLexer(const Source& source, Dialect dialect)
    : source_(&source), dialect_(dialect), rest_(source.text()) {
  token_ = scan();
  token_.starts_line = true;
}

Token LpLexer::take() {
  const Token taken = token_;
  token_ = scan();
  return taken;
}

bool LpLexer::take_if(Lexeme kind) {
  if (!at(kind)) return false;
  take();
  return true;
}

Token LpLexer::peek_second() const {
  return LpLexer(*this).scan();
}

bool LpLexer::is_indented() const {
  const std::size_t offset = token_.text.data() - source_->text().data();
  return offset > 0 && source_->text()[offset - 1] != '\n';
}

bool LpLexer::ends_line() const {
  const std::size_t next = rest_.find_first_not_of(" \t");
  return next == npos || rest_[next] == '\n' || rest_[next] == '\\';
}

bool LpLexer::is_followed_by(std::string_view text) const {
  const std::size_t end = token_.text.data() + token_.text.size() - source_->text().data();
  return is_word(source_->text().substr(end, text.size()), text);
}

void LpLexer::fail_expecting(std::string_view what) const {
  source_->fail(token_.text, "expected " + std::string(what) + ", found " +
                                 (at(Lexeme::end_of_file) ? "the end of the file; is it truncated?"
                                                          : in_quotes(token_.text)));
}

/// Skips spaces and comments, and says whether it passed a line end.
bool LpLexer::skip_blanks() {
  const std::string_view line_comment = dialect_ == Dialect::lp_solve ? "//" : "\\";
  bool new_line = false;
  while (!rest_.empty()) {
    if (is_space(rest_.front())) {
      new_line = new_line || rest_.front() == '\n';
      rest_.remove_prefix(1);
    } else if (rest_.front() == line_comment.front() && rest_.starts_with(line_comment)) {
      take_line(rest_);
      new_line = true;
    } else if (rest_.front() == '/' && rest_.starts_with("/*")) {
      const std::size_t close = rest_.find("*/", 2);
      if (close == npos) source_->fail(rest_.substr(0, 2), "this comment is never closed");
      rest_.remove_prefix(close + 2);
    } else {
      break;
    }
  }
  return new_line;
}

std::size_t LpLexer::number_length() const {
  const auto digits_from = [&](std::size_t k) {
    while (k < rest_.size() && is_digit(rest_[k])) ++k;
    return k;
  };
  const auto is_one_of = [&](std::size_t k, std::string_view characters) {
    return k < rest_.size() && characters.find(rest_[k]) != npos;
  };
  std::size_t end = digits_from(0);
  if (end == 0 && rest_.front() != '.') return 0;
  if (is_one_of(end, ".") && digits_from(end + 1) > 1) end = digits_from(end + 1);
  if (end > 0 && is_one_of(end, "eE")) {
    const std::size_t exponent = end + (is_one_of(end + 1, "+-") ? 2 : 1);
    if (digits_from(exponent) > exponent) end = digits_from(exponent);
  }
  return end;
}

/// At the start of a line a label may hold what a name cannot, as in "2nd-shift:".
std::size_t LpLexer::odd_label_length() const {
  const auto is_stop = [](char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\\' || (':' <= c && c <= '>');
  };
  const std::string_view start = rest_.substr(0, longest_name);
  const std::size_t end = std::ranges::find_if(start, is_stop) - start.begin();
  if (end == start.size() || end == 0 || rest_[end] != ':' || symbol_at(rest_) != nullptr) return 0;
  const std::string_view label = rest_.substr(0, end);
  // The colon may instead lie within brackets, or follow the second member of a set.
  if (name_length(rest_, dialect_) > end) return 0;
  return dialect_ == Dialect::lp_solve && label.find(',') < label.find_first_of("[(") ? 0 : end;
}

/// Gurobi reads "2nd" as a name. A word of digits and marks alone is still meant as a number.
bool LpLexer::starts_name_with_digit(std::size_t digits) const {
  if (dialect_ != Dialect::gurobi) return false;
  const std::string_view word = rest_.substr(0, spaced_name_length(rest_));
  return word.find_first_not_of("0123456789,./;)", digits) != npos;
}

Token LpLexer::cut(Lexeme kind, std::size_t length) {
  const Token token{kind, rest_.substr(0, length)};
  rest_.remove_prefix(length);
  return token;
}

Token LpLexer::scan_name(std::size_t length) {
  Token token = cut(Lexeme::name, length);
  source_->check_name(token.text);
  std::size_t next = 0;
  while (next < rest_.size() && (rest_[next] == ' ' || rest_[next] == '\t')) ++next;
  if (next < rest_.size() && rest_[next] == ':') {
    const bool is_type = rest_.substr(next).starts_with("::") && token.text.size() == 2 &&
                         to_lower(token.text[0]) == 's' && is_digit(token.text[1]);
    rest_.remove_prefix(next + (is_type ? 2 : 1));
    token.kind = is_type ? Lexeme::set_type : Lexeme::label;
  }
  return token;
}

Token LpLexer::scan() {
  const bool starts_line = skip_blanks();
  if (rest_.empty()) return {Lexeme::end_of_file, source_->end(), true};
  // Nearly half of all tokens are a sign on its own.
  if (const char c = rest_.front(); (c == '+' || c == '-') && rest_.size() > 1 && rest_[1] == ' ') {
    const std::string_view sign = cut(Lexeme::plus, 1).text;
    return {c == '+' ? Lexeme::plus : Lexeme::minus, sign, starts_line};
  }
  if (rest_.front() == '<' && rest_.starts_with("<->"))
    source_->refuse(rest_.substr(0, 3), "indicators that hold both ways");
  if (rest_.front() == '[' || rest_.front() == '^')
    source_->refuse(rest_.substr(0, 1), "quadratic terms");

  Token token;
  if (const std::size_t label = starts_line ? odd_label_length() : 0; label > 0) {
    token = scan_name(label);
  } else if (const std::size_t digits = number_length();
             digits > 0 && !starts_name_with_digit(digits)) {
    token = cut(Lexeme::number, digits);
    if (rest_.size() > 1 && ",.'_"sv.find(rest_[0]) != npos && is_digit(rest_[1])) {
      source_->fail(rest_.substr(0, 1), "write numbers with a decimal point and no digit groups");
    }
  } else if (const Symbol* symbol = symbol_at(rest_)) {
    token = cut(symbol->kind, symbol->text.size());
  } else if (const std::size_t length = name_length(rest_, dialect_); length > 0) {
    token = scan_name(length);
  } else {
    source_->fail(rest_.substr(0, 1), "unexpected " + in_quotes(rest_.substr(0, 1)));
  }
  token.starts_line = starts_line;
  return token;
}

}  // namespace gnomon
