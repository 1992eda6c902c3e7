// CPLEX LP. The format has no statement ends, so much of this file is about where a row stops.

#include "base/text/ascii.hpp"
#include "gnomon/error.hpp"
#include "io/formats/lp_expression.hpp"
#include "io/formats/lp_headings.hpp"
#include "io/formats/lp_spacing.hpp"
#include "io/formats/readers.hpp"

namespace gnomon {
namespace {

class CplexReader {
 public:
  CplexReader(Source& source, Dialect dialect)
      : source_(source),
        lexer_(source, dialect),
        builder_(source),
        headings_(source, lexer_, builder_),
        parser_(source, lexer_, builder_,
                {[this](bool on_right) { return is_boundary(on_right); }}) {}

  Model read() {
    read_objective();
    while (true) {
      const Heading* heading = headings_.here();
      if (heading == nullptr) lexer_.fail_expecting("a section such as 'Subject To' or 'End'");
      if (heading->section == Section::end) break;
      read_section(*heading, headings_.take(*heading));
    }
    warn_of_text_after_end();
    builder_.check_negative_upper_bounds(false);
    builder_.name_constraints("c");
    return builder_.finish();
  }

 private:
  /// A right-hand side ends with its line, unless the next lines add terms and hold no relation.
  [[nodiscard]] bool is_boundary(bool on_right) const {
    if (!on_right || !lexer_.peek().starts_line) return headings_.at_section_end();
    if (!lexer_.peek().is_sign()) return true;
    if (lexer_.peek().text.data() < no_relation_before_) return false;
    LpLexer ahead = lexer_;
    while (!ahead.peek().is_relation() && !ahead.at(Lexeme::label) &&
           !ahead.at(Lexeme::end_of_file) &&
           !(ahead.peek().starts_line && find_heading(ahead) != nullptr && !ahead.is_indented())) {
      ahead.take();
    }
    if (ahead.peek().is_relation()) return true;
    no_relation_before_ = ahead.peek().text.data();
    return false;
  }

  void read_objective() {
    const Heading* heading = find_heading(lexer_);
    if (heading == nullptr || heading->section > Section::maximize) {
      lexer_.fail_expecting("'Minimize' or 'Maximize' (LP), or 'NAME' or 'ROWS' (MPS)");
    }
    headings_.take(*heading);
    if (heading->section == Section::maximize) builder_.model().sense = Sense::maximize;
    if (is_word(lexer_.peek().text, "multi-objectives") ||
        (is_word(lexer_.peek().text, "multi") && lexer_.is_followed_by("-objective"))) {
      source_.refuse(lexer_.peek().text, "several objectives");
    }
    headings_.take_objective_name();
    parser_.read_objective();
    lexer_.take_if(Lexeme::separator);
    if (lexer_.at(Lexeme::label) && !headings_.at_section_end()) {
      source_.fail(lexer_.peek().text,
                   "several objectives are not supported; is 'Subject To' missing?");
    }
  }

  void read_section(const Heading& heading, std::string_view place) {
    if (heading.section <= Section::maximize) source_.refuse(place, "several objectives");
    while (!headings_.at_section_end()) {
      if (lexer_.take_if(Lexeme::separator) || lexer_.take_if(Lexeme::comma)) continue;
      switch (heading.section) {
        case Section::refused:
          source_.refuse(place, heading.feature);
        case Section::general_constraints:
          if (!at_indicator()) source_.refuse(place, "general constraints other than indicators");
          [[fallthrough]];
        case Section::constraints:
          read_constraint();
          break;
        case Section::cuts:
          skip_cut(place);
          break;
        case Section::bounds:
          read_bound();
          break;
        case Section::sets:
          read_set(take_set_name(), is_digit(place.back()) ? place : "");
          break;
        default:
          read_declaration();
      }
    }
  }

  [[nodiscard]] bool at_indicator() const {
    LpLexer ahead = lexer_;
    ahead.take_if(Lexeme::label);
    return ahead.take_if(Lexeme::name) && ahead.take_if(Lexeme::equal) &&
           ahead.take_if(Lexeme::number) && ahead.at(Lexeme::implies);
  }

  void read_constraint() {
    const std::string_view name = headings_.take_row_name();
    if (lexer_.at(Lexeme::set_type)) return read_set(name, "");
    if (!name.empty() && !row_names_.insert(name).second) builder_.warn_of_repeated_row(name);
    const std::string_view place = lexer_.peek().text;
    Comparison comparison = parser_.read_comparison();
    if (!lexer_.take_if(Lexeme::implies))
      return parser_.add_constraint(name, std::move(comparison));

    const Rational value = comparison.is_equation ? comparison.lower->value : -1;
    if (comparison.terms.size() != 1 || comparison.terms.front().coefficient != 1 ||
        (value != 0 && value != 1) || comparison.lower->infinite != 0) {
      source_.fail(place, "an indicator must have the form 'variable = 1 ->' or 'variable = 0 ->'");
    }
    parser_.add_constraint(
        name, parser_.read_comparison(),
        builder_.indicator(comparison.terms.front().variable, value == 1, place));
  }

  void skip_cut(std::string_view heading) {
    if (!std::exchange(warned_of_cuts_, true)) {
      source_.warn(heading, "user cuts are left out, since they must not change the solutions");
    }
    lexer_.take_if(Lexeme::label);
    parser_.read_comparison();
    if (lexer_.take_if(Lexeme::implies)) parser_.read_comparison();
  }

  void read_bound() {
    lexer_.take_if(Lexeme::label);
    const std::string_view place = lexer_.peek().text;
    if (lexer_.at(Lexeme::name) && is_word(lexer_.peek_second().text, "free")) {
      const std::size_t variable = builder_.declared_variable(lexer_.take().text);
      builder_.make_free(variable, lexer_.take().text, Restated::last_holds);
      return;
    }
    const Comparison bound = parser_.read_comparison(true);
    if (bound.terms.size() != 1 || bound.terms.front().coefficient.sign() == 0) {
      source_.fail(place, "a bound must hold one variable; move this to 'Subject To'");
    }
    parser_.set_bounds(bound, Restated::last_holds);
  }

  void read_declaration() {
    if (!lexer_.at(Lexeme::name)) lexer_.fail_expecting("a variable");
    const std::string_view name = lexer_.take().text;
    const std::size_t variable = builder_.declared_variable(name);
    const Section section = headings_.section();
    Variable& data = builder_.model().variables[variable];
    if (section != Section::semicontinuous) data.integer = true;
    if (section >= Section::semicontinuous) data.semicontinuous = true;
    if (section == Section::binary) builder_.make_binary(variable, name);
  }

  std::string_view take_set_name() {
    return lexer_.at(Lexeme::label) && !parser_.at_weighted_member() ? lexer_.take().text : "";
  }

  /// "S2:: x:1 y:2". The type may instead be the last character of the section's heading.
  void read_set(std::string_view name, std::string_view type) {
    if (lexer_.at(Lexeme::set_type)) type = lexer_.take().text;
    if (type.empty()) lexer_.fail_expecting("'S1::' or 'S2::'");
    builder_.open_set(name, type.substr(type.size() - 1));
    const bool is_among_rows = headings_.section() != Section::sets;
    while (true) {
      lexer_.take_if(Lexeme::comma);
      if (is_among_rows && lexer_.peek().starts_line) return;
      if (!parser_.at_weighted_member() && (!lexer_.at(Lexeme::name) || headings_.at_section_end()))
        break;
      const Token member = lexer_.take();
      builder_.add_member(member.text, parser_.read_weight(member));
    }
    if (!lexer_.at(Lexeme::label) && !lexer_.at(Lexeme::set_type) &&
        !lexer_.at(Lexeme::separator) && !headings_.at_section_end()) {
      lexer_.fail_expecting("a member such as 'x:1'");
    }
  }

  void warn_of_text_after_end() {
    for (std::string_view rest = lexer_.rest(); !rest.empty();) {
      const std::string_view line = trimmed(take_line(rest));
      if (line.empty() || line.starts_with('\\') || line == ";") continue;
      return source_.warn(line, "the text after 'End' is not read");
    }
  }

  Source& source_;
  LpLexer lexer_;
  ModelBuilder builder_;
  Headings headings_;
  ExpressionParser parser_;
  NameIndex row_names_;
  bool warned_of_cuts_ = false;

  /// Spares is_boundary() a second look at the same lines.
  mutable const char* no_relation_before_ = source_.text().data();
};

Model read_in(Source& source, Dialect dialect, const Spacing& spacing) {
  if (!spacing.doubtful.empty()) {
    source.warn(spacing.doubtful,
                in_quotes(spacing.doubtful) +
                    (dialect == Dialect::gurobi
                         ? " is read as one name, as the file has spaces around its operators"
                         : " is read as a difference; Gurobi would read it as one name"));
  }
  return CplexReader(source, dialect).read();
}

}  // namespace

Model read_cplex_lp(Source& source) {
  const Spacing spacing = spacing_of(source.text());
  const std::size_t earlier_warnings = source.warning_count();
  try {
    return read_in(source, spacing.likeliest, spacing);
  } catch (const InputError&) {
    // "New-York" in a list of integers can only be a name.
    if (spacing.likeliest == Dialect::gurobi || spacing.doubtful.empty() || spacing.has_known_parts)
      throw;
    source.forget_warnings_after(earlier_warnings);
    try {
      return read_in(source, Dialect::gurobi, spacing);
    } catch (const InputError&) {
      // The first error is the one to tell.
    }
    throw;
  }
}

}  // namespace gnomon
