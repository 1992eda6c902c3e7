// CPLEX LP. The format has no statement ends and no reserved words, so this file is mostly about
// two questions: where does a row stop, and is this word a section or a variable?
#include <array>
#include <unordered_set>

#include "formats/lp_expression.hpp"
#include "formats/readers.hpp"
#include "formats/text.hpp"

namespace gnomon {
namespace {

enum class Section { minimize, maximize, constraints, cuts, bounds, general, binary, refused, end };

struct Heading {
  std::string_view first;
  std::string_view second;  ///< Empty for a heading of one word.
  Section section;
  std::string_view feature = {};
};

constexpr std::string_view semi_continuous = "semi-continuous and semi-integer variables";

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
    {"user", "cuts", Section::cuts},
    {"bounds", "", Section::bounds},
    {"bound", "", Section::bounds},
    {"general", "constraints", Section::refused, "general constraints"},
    {"general", "constraint", Section::refused, "general constraints"},
    {"gencons", "", Section::refused, "general constraints"},
    {"generals", "", Section::general},
    {"general", "", Section::general},
    {"gen", "", Section::general},
    {"integers", "", Section::general},
    {"integer", "", Section::general},
    {"int", "", Section::general},
    {"binaries", "", Section::binary},
    {"binary", "", Section::binary},
    {"bin", "", Section::binary},
    {"semis", "", Section::refused, semi_continuous},
    {"semi", "", Section::refused, semi_continuous},
    {"sos", "", Section::refused, "SOS constraints"},
    {"sos1", "", Section::refused, "SOS constraints"},
    {"sos2", "", Section::refused, "SOS constraints"},
    {"pwl", "", Section::refused, "piecewise-linear constraints"},
    {"pwlobj", "", Section::refused, "piecewise-linear objectives"},
    {"scenario", "", Section::refused, "several scenarios"},
    {"end", "", Section::end},
});

const Heading* find_heading(const LpLexer& lexer) {
  const auto* found = std::ranges::find_if(headings, [&](const Heading& heading) {
    return is_word(lexer.peek().text, heading.first) &&
           (heading.second.empty() || is_word(lexer.peek_second().text, heading.second));
  });
  return found == headings.end() ? nullptr : found;
}

class CplexReader {
 public:
  explicit CplexReader(Source& source)
      : source_(source),
        lexer_(source, Dialect::cplex),
        builder_(source),
        parser_(source, lexer_, builder_,
                {[this](bool on_right) { return is_boundary(on_right); }}) {}

  Model read() {
    read_objective();
    while (true) {
      const Heading* heading = heading_here();
      if (heading == nullptr) lexer_.fail_expecting("a section such as 'Subject To' or 'End'");
      const std::string_view place = take_heading(*heading);
      if (heading->section == Section::end) break;
      read_section(*heading, place);
    }
    if (!lexer_.at(Lexeme::end_of_file)) lexer_.fail_expecting("nothing after 'End'");
    for (const std::size_t variable : binaries_) builder_.make_binary(variable);
    builder_.check_negative_upper_bounds(false);
    builder_.name_constraints("c");
    return std::move(builder_.model());
  }

 private:
  /// The heading that the next word is, unless its surroundings show that it is a name.
  [[nodiscard]] const Heading* heading_here() const {
    if (!lexer_.at(Lexeme::name) && !lexer_.at(Lexeme::label)) return nullptr;
    const Heading* heading = find_heading(lexer_);
    if (heading == nullptr || !heading->second.empty()) return heading;
    const bool is_name = lexer_.at(Lexeme::label) ? names_a_row() : names_a_variable(*heading);
    return is_name ? nullptr : heading;
  }

  /// "end: x >= 1" is a row, but "Bounds:" alone on its line is a heading if no row can follow.
  [[nodiscard]] bool names_a_row() const {
    const Token next = lexer_.peek_second();
    if (!next.starts_line) return true;
    return next.kind != Lexeme::label && section_ == Section::constraints && lexer_.is_indented();
  }

  [[nodiscard]] bool names_a_variable(const Heading& heading) const {
    const Token& word = lexer_.peek();
    const Token next = lexer_.peek_second();
    if (heading.section == Section::end && next.kind == Lexeme::end_of_file) return false;
    if (lexer_.is_followed_by("-continuous") || lexer_.is_followed_by("-integer")) return false;
    if (next.is_relation() || next.kind == Lexeme::times) return true;
    if (builder_.find_variable(word.text)) return lexer_.is_indented() || !next.starts_line;
    const bool opens_rows =
        heading.section == Section::constraints || heading.section == Section::bounds;
    if (next.is_sign() && !next.starts_line) return !opens_rows || !word.starts_line;
    // Within a line, only a model typed on one line has headings: "min x st x >= 1 end".
    return !word.starts_line && next.starts_line;
  }

  std::string_view take_heading(const Heading& heading) {
    const std::string_view place = lexer_.take().text;
    if (!heading.second.empty()) lexer_.take();
    if (heading.feature == semi_continuous && lexer_.take_if(Lexeme::minus)) lexer_.take();
    section_ = heading.section;
    return place;
  }

  [[nodiscard]] bool at_section_end() const {
    return lexer_.at(Lexeme::end_of_file) || heading_here() != nullptr;
  }

  /// A right-hand side ends with its line, unless the next lines add terms and hold no relation.
  [[nodiscard]] bool is_boundary(bool on_right) const {
    if (!on_right || !lexer_.peek().starts_line) return at_section_end();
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
    take_heading(*heading);
    builder_.model().sense = section_ == Section::maximize ? Sense::maximize : Sense::minimize;
    if (is_word(lexer_.peek().text, "multi") && lexer_.is_followed_by("-objective")) {
      source_.refuse(lexer_.peek().text, "several objectives");
    }
    if (!at_section_end()) lexer_.take_if(Lexeme::label);
    parser_.read_objective();
    lexer_.take_if(Lexeme::separator);
    if (lexer_.at(Lexeme::label) && !at_section_end()) {
      source_.fail(lexer_.peek().text,
                   "several objectives are not supported; is 'Subject To' missing?");
    }
  }

  void read_section(const Heading& heading, std::string_view place) {
    if (heading.section <= Section::maximize) source_.refuse(place, "several objectives");
    while (!at_section_end()) {
      if (lexer_.take_if(Lexeme::separator) || lexer_.take_if(Lexeme::comma)) continue;
      if (heading.section == Section::refused) source_.refuse(place, heading.feature);
      if (heading.section == Section::constraints) read_constraint();
      if (heading.section == Section::cuts) skip_cut(place);
      if (heading.section == Section::bounds) read_bound();
      if (heading.section == Section::general || heading.section == Section::binary)
        read_declaration();
    }
  }

  void read_constraint() {
    const std::string_view name = lexer_.at(Lexeme::label) ? lexer_.take().text : "";
    if (is_any_of(lexer_.peek().text, {"s1", "s2"}) && lexer_.is_followed_by("::")) {
      source_.refuse(lexer_.peek().text, "SOS constraints");
    }
    if (!name.empty() && !row_names_.insert(name).second) {
      source_.warn(name, "an earlier row is also named " + in_quotes(name) +
                             "; this one gets its number as a suffix");
    }
    parser_.add_constraint(name, parser_.read_comparison());
  }

  void skip_cut(std::string_view heading) {
    if (!std::exchange(warned_of_cuts_, true)) {
      source_.warn(heading, "user cuts are left out, since they must not change the solutions");
    }
    lexer_.take_if(Lexeme::label);
    parser_.read_comparison();
  }

  void read_bound() {
    lexer_.take_if(Lexeme::label);
    const std::string_view place = lexer_.peek().text;
    if (lexer_.at(Lexeme::name) && is_word(lexer_.peek_second().text, "free")) {
      const std::size_t variable = builder_.declared_variable(lexer_.take().text);
      lexer_.take();
      builder_.set_bound(variable, Side::lower, {.value = 0, .infinite = -1});
      builder_.set_bound(variable, Side::upper, {.value = 0, .infinite = 1});
      return;
    }
    const Comparison bound = parser_.read_comparison(true);
    if (bound.terms.size() != 1 || bound.terms.front().coefficient.sign() == 0) {
      source_.fail(place, "a bound must hold one variable; move this to 'Subject To'");
    }
    parser_.set_bounds(bound);
  }

  void read_declaration() {
    if (!lexer_.at(Lexeme::name)) lexer_.fail_expecting("a variable");
    const std::string_view name = lexer_.take().text;
    const std::size_t variable = builder_.declared_variable(name);
    Variable& data = builder_.model().variables[variable];
    data.integer = true;
    if (section_ != Section::binary) return;
    binaries_.push_back(variable);
    if (data.lower.value_or(0) < 0 || data.upper.value_or(1) > 1) {
      source_.warn(name,
                   in_quotes(name) + " is binary, so its wider bounds are narrowed to 0 and 1");
    }
  }

  Source& source_;
  LpLexer lexer_;
  ModelBuilder builder_;
  ExpressionParser parser_;
  Section section_ = Section::minimize;
  std::vector<std::size_t> binaries_;
  std::unordered_set<std::string_view> row_names_;
  bool warned_of_cuts_ = false;

  /// Spares is_boundary() a second look at the same lines.
  mutable const char* no_relation_before_ = source_.text().data();
};

}  // namespace

bool is_lp_keyword(std::string_view word) {
  return is_any_of(word, {"free", "inf", "infinity", "mod", "∞"}) ||
         std::ranges::any_of(headings,
                             [&](const Heading& heading) { return is_word(word, heading.first); });
}

Model read_cplex_lp(Source& source) {
  return CplexReader(source).read();
}

}  // namespace gnomon
