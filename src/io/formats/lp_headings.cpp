#include "io/formats/lp_headings.hpp"

#include <array>

#include "base/text/ascii.hpp"
#include "io/formats/readers.hpp"

namespace gnomon {
namespace {

constexpr std::array headings = std::to_array<Heading>({
    {"minimize", "", Section::minimize},
    {"minimise", "", Section::minimize},
    {"minimum", "", Section::minimize},
    {"min", "", Section::minimize},
    {"maximize", "", Section::maximize},
    {"maximise", "", Section::maximize},
    {"maximum", "", Section::maximize},
    {"max", "", Section::maximize},
    {"subject", "to", Section::constraints},
    {"such", "that", Section::constraints},
    {"st", "", Section::constraints},
    {"st.", "", Section::constraints},
    {"s.t.", "", Section::constraints},
    {"s.t", "", Section::constraints},
    {"lazy", "constraints", Section::constraints},
    {"lazy", "constraint", Section::constraints},
    {"user", "cuts", Section::cuts},
    {"bounds", "", Section::bounds},
    {"bound", "", Section::bounds},
    {"general", "constraints", Section::general_constraints},
    {"general", "constraint", Section::general_constraints},
    {"gencons", "", Section::general_constraints},
    {"generals", "", Section::general},
    {"general", "", Section::general},
    {"gen", "", Section::general},
    {"integers", "", Section::general},
    {"integer", "", Section::general},
    {"int", "", Section::general},
    {"binaries", "", Section::binary},
    {"binary", "", Section::binary},
    {"bin", "", Section::binary},
    {"semi", "continuous", Section::semicontinuous},
    {"semi-continuous", "", Section::semicontinuous},
    {"semi-integer", "", Section::semiinteger},
    {"semicontinuous", "", Section::semicontinuous},
    {"semis", "", Section::semicontinuous},
    {"semi", "", Section::semicontinuous},
    {"sos", "", Section::sets},
    {"sos1", "", Section::sets},
    {"sos2", "", Section::sets},
    {"pwl", "", Section::refused, "piecewise-linear constraints"},
    {"pwlobj", "", Section::refused, "piecewise-linear objectives"},
    {"scenario", "", Section::refused, "several scenarios"},
    {"end", "", Section::end},
});

bool starts_with_capital(std::string_view word) {
  return to_lower(word.front()) != word.front();
}

bool ends_statement(const LpLexer& lexer) {
  return lexer.at(Lexeme::label) || lexer.at(Lexeme::end_of_file) ||
         (lexer.peek().starts_line && !lexer.is_indented() && find_heading(lexer) != nullptr);
}

/// What comes after a label.
struct Statement {
  int variables = 0;
  bool has_relation = false;
  bool is_alone = false;  ///< Another label or a heading comes next.
};

Statement statement_after_label(LpLexer ahead) {
  Statement statement;
  for (ahead.take(); !ends_statement(ahead) && !ahead.peek().is_relation(); ahead.take())
    statement.variables += ahead.at(Lexeme::name) ? 1 : 0;
  statement.has_relation = ahead.peek().is_relation();
  if (!statement.has_relation) return statement;
  ahead.take();
  do {
    ahead.take();
  } while (!ahead.peek().starts_line);
  statement.is_alone = ends_statement(ahead);
  return statement;
}

bool has_end_line(std::string_view text) {
  while (!text.empty()) {
    if (is_word(trimmed(take_line(text)), "end")) return true;
  }
  return false;
}

}  // namespace

const Heading* find_heading(const LpLexer& lexer) {
  const auto* found = std::ranges::find_if(headings, [&](const Heading& heading) {
    return is_word(lexer.peek().text, heading.first) &&
           (heading.second.empty() || is_word(lexer.peek_second().text, heading.second));
  });
  return found == headings.end() ? nullptr : found;
}

bool is_lp_keyword(std::string_view word) {
  return is_any_of(word, {"free", "inf", "infinity", "mod", "∞"}) ||
         std::ranges::any_of(headings,
                             [&](const Heading& heading) { return is_word(word, heading.first); });
}

const Heading* Headings::here() const {
  if (!lexer_.at(Lexeme::name) && !lexer_.at(Lexeme::label)) return nullptr;
  const Heading* heading = find_heading(lexer_);
  if (heading == nullptr || !heading->second.empty()) return heading;
  const bool is_name =
      lexer_.at(Lexeme::label) ? names_a_row(*heading) : names_a_variable(*heading);
  return is_name ? nullptr : heading;
}

/// "end: x >= 1" is a row. Alone on its line, "bound:" names a row as Pyomo writes it, and
/// "Bounds:" is a heading as people type it.
bool Headings::names_a_row(const Heading& heading) const {
  if (!lexer_.ends_line()) return true;
  if (section_ != Section::constraints && section_ != Section::cuts) return false;
  const Statement next = statement_after_label(lexer_);
  if (!next.has_relation) return false;
  if (heading.section != Section::bounds || lexer_.is_indented()) return true;
  return next.is_alone && (!has_colon_ || next.variables > 1);
}

bool Headings::names_a_variable(const Heading& heading) const {
  const Token& word = lexer_.peek();
  const bool is_known = builder_.find_variable(word.text).has_value();
  // What follows the end may be any text, and so is never scanned.
  if (heading.section == Section::end && word.starts_line && lexer_.ends_line())
    return is_known && has_end_line(lexer_.rest());
  const Token next = lexer_.peek_second();
  if (heading.section == Section::end && next.kind == Lexeme::end_of_file) return false;
  if (lexer_.is_followed_by("-continuous") || lexer_.is_followed_by("-integer")) return false;
  if (next.is_relation() || next.kind == Lexeme::times) return true;
  if (is_known) return lexer_.is_indented() || !next.starts_line || is_listed_variable(heading);
  const bool opens_rows =
      heading.section == Section::constraints || heading.section == Section::bounds;
  if (next.is_sign() && !next.starts_line) return !opens_rows || !word.starts_line;
  // Within a line, only a model typed on one line has headings: "min x st x >= 1 end".
  return !word.starts_line && next.starts_line;
}

/// PuLP lists integer variables one to a line, and does not indent them.
bool Headings::is_listed_variable(const Heading& heading) const {
  if (section_ < Section::general || section_ > Section::semiinteger) return false;
  return heading.section <= Section::constraints ||
         has_capital_ != starts_with_capital(lexer_.peek().text);
}

std::string_view Headings::take(const Heading& heading) {
  Token last = lexer_.take();
  const std::string_view place = last.text;
  if (section_ >= Section::general && builder_.find_variable(place))
    source_.warn(place, in_quotes(place) + " is read as a heading; indent it to mean the variable");
  section_ = heading.section;
  if (!heading.second.empty()) last = lexer_.take();
  if (section_ == Section::semicontinuous && lexer_.take_if(Lexeme::minus)) {
    last = lexer_.take();
    if (is_word(last.text, "integer")) section_ = Section::semiinteger;
  }
  // Gurobi gives a section of lazy constraints its level.
  if (heading.first == "lazy" && lexer_.at(Lexeme::number) && !lexer_.peek().starts_line &&
      (lexer_.ends_line() || lexer_.peek_second().kind == Lexeme::label)) {
    last = lexer_.take();
  }
  has_colon_ = last.kind == Lexeme::label;
  has_capital_ = starts_with_capital(place);
  return place;
}

std::string_view Headings::take_objective_name() {
  if (!lexer_.at(Lexeme::label)) return {};
  if (at_section_end()) {
    const Statement next = statement_after_label(lexer_);
    const Token first = lexer_.peek_second();
    if (next.has_relation || (!first.is_sign() && first.kind != Lexeme::number)) return {};
  }
  return lexer_.take().text;
}

std::string_view Headings::take_row_name() {
  if (!lexer_.at(Lexeme::label)) return {};
  const bool may_be_heading = is_any_of(lexer_.peek().text, {"bound", "bounds"}) &&
                              lexer_.ends_line() && !lexer_.is_indented();
  const std::string_view name = lexer_.take().text;
  if (may_be_heading && !lexer_.at(Lexeme::plus))
    source_.warn(name, in_quotes(name) + " is read as the name of a row; a heading has no colon");
  return name;
}

}  // namespace gnomon
