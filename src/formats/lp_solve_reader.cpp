// lp_solve's LP format: statements that each end with a semicolon.
#include "formats/lp_expression.hpp"
#include "formats/readers.hpp"
#include "formats/text.hpp"
#include "model/names.hpp"

namespace gnomon {
namespace {

bool says_minimize(std::string_view word) {
  return is_any_of(word, {"min", "minimize", "minimise", "minimum"});
}

bool says_maximize(std::string_view word) {
  return is_any_of(word, {"max", "maximize", "maximise", "maximum"});
}

class LpSolveReader {
 public:
  explicit LpSolveReader(Source& source)
      : source_(source),
        lexer_(source, Dialect::lp_solve),
        builder_(source),
        parser_(source, lexer_, builder_, {[](bool /*on_right*/) { return false; }, true}) {}

  Model read() {
    read_objective();
    while (!lexer_.at(Lexeme::end_of_file)) {
      if (at_declaration()) {
        read_declaration();
      } else if (!lexer_.at(Lexeme::separator)) {
        read_constraint();
      }
      end_statement();
    }
    builder_.check_negative_upper_bounds(false);
    builder_.name_constraints("R");
    return std::move(builder_.model());
  }

 private:
  void end_statement() {
    if (!lexer_.take_if(Lexeme::separator)) lexer_.fail_expecting("';'");
  }

  void read_objective() {
    const std::string_view word = lexer_.peek().text;
    if (says_minimize(word) || says_maximize(word)) {
      builder_.model().sense = says_maximize(word) ? Sense::maximize : Sense::minimize;
      lexer_.take();
    } else if (!lexer_.at(Lexeme::separator)) {
      builder_.model().sense = Sense::maximize;
      source_.warn(word, "the objective has no 'min:' or 'max:', and is maximised as in lp_solve");
    }
    lexer_.take_if(Lexeme::label);
    parser_.read_objective();
    end_statement();
  }

  [[nodiscard]] bool at_declaration() const {
    if (!lexer_.at(Lexeme::name) ||
        !is_any_of(lexer_.peek().text,
                   {"int", "bin", "binary", "free", "sec", "sin", "sos", "sos1", "sos2"})) {
      return false;
    }
    const Lexeme next = lexer_.peek_second().kind;
    return next == Lexeme::name || next == Lexeme::label || next == Lexeme::separator;
  }

  void read_declaration() {
    const std::string_view keyword = lexer_.take().text;
    if (is_any_of(keyword, {"sos", "sos1", "sos2"})) source_.refuse(keyword, "SOS constraints");
    while (lexer_.at(Lexeme::name)) {
      if (is_any_of(keyword, {"sec", "sin"})) {
        source_.refuse(keyword, "semi-continuous and semi-integer variables");
      }
      const std::size_t variable = builder_.declared_variable(lexer_.take().text);
      if (is_word(keyword, "free")) {
        builder_.set_bound(variable, Side::lower, {.value = 0, .infinite = -1});
      } else {
        builder_.model().variables[variable].integer = true;
      }
      if (is_any_of(keyword, {"bin", "binary"})) {
        builder_.set_bound(variable, Side::lower, {.value = 0});
        builder_.set_bound(variable, Side::upper, {.value = 1});
      }
      lexer_.take_if(Lexeme::comma);
    }
  }

  void read_constraint() {
    const std::string_view name = lexer_.at(Lexeme::label) ? lexer_.take().text : "";
    if (says_minimize(name) || says_maximize(name)) source_.refuse(name, "several objectives");
    if (!name.empty() && lexer_.peek().is_relation()) return read_second_side(name);
    Comparison comparison = parser_.read_comparison();
    if (name.empty() && comparison.terms.size() == 1 && !comparison.is_equation &&
        comparison.terms.front().coefficient.sign() != 0) {
      return parser_.set_bounds(comparison);
    }
    const std::size_t index = builder_.model().constraints.size();
    parser_.add_constraint(name, std::move(comparison));
    if (name.empty() || builder_.model().constraints.size() == index) return;
    if (!rows_.try_emplace(name, index).second) {
      source_.fail(name, "an earlier row is also named " + in_quotes(name));
    }
  }

  /// "row: <= 6;" sets a side of an earlier row.
  void read_second_side(std::string_view name) {
    std::vector<Constraint>& constraints = builder_.model().constraints;
    const auto found = rows_.find(name);
    if (found == rows_.end()) {
      source_.fail(
          name, "no earlier row is named " + in_quotes(name) + suggestion_among(name, constraints));
    }
    Constraint& row = constraints[found->second];
    Comparison sides = parser_.read_comparison();
    if (!sides.terms.empty() || row.relation == Relation::congruent) {
      source_.fail(name, "only a number can set the other side of a row, and not of a congruence");
    }
    if (!sides.lower && row.relation != Relation::at_most) sides.lower = Limit{row.rhs};
    if (!sides.upper && row.relation != Relation::at_least) {
      sides.upper = Limit{row.relation == Relation::range ? row.range_end : row.rhs};
    }
    if (!builder_.set_sides(row, sides.lower, sides.upper))
      source_.fail(name, "this leaves the row no side");
  }

  Source& source_;
  LpLexer lexer_;
  ModelBuilder builder_;
  ExpressionParser parser_;
  std::unordered_map<std::string_view, std::size_t> rows_;
};

}  // namespace

Model read_lp_solve(Source& source) {
  return LpSolveReader(source).read();
}

}  // namespace gnomon
