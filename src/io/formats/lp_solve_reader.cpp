// lp_solve's LP format: statements that each end with a semicolon.
#include "base/text/ascii.hpp"
#include "io/formats/lp_expression.hpp"
#include "io/formats/readers.hpp"
#include "model/ends.hpp"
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
        builder_(source, 30),
        parser_(source, lexer_, builder_, {[](bool /*on_right*/) { return false; }, true}) {}

  Model read() {
    read_objective();
    while (!lexer_.at(Lexeme::end_of_file)) {
      if (at_declaration()) {
        read_declaration();
      } else if (!set_heading_.empty()) {
        read_set();
      } else if (!lexer_.at(Lexeme::separator)) {
        read_constraint();
      }
      end_statement();
    }
    builder_.check_negative_upper_bounds(false);
    builder_.name_constraints("R");
    return builder_.finish();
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
        !is_any_of(lexer_.peek().text, {"int", "integer", "bin", "binary", "free", "sec", "sin",
                                        "sos", "sos1", "sos2"})) {
      return false;
    }
    const Lexeme next = lexer_.peek_second().kind;
    return next == Lexeme::name || next == Lexeme::label || next == Lexeme::separator;
  }

  void read_declaration() {
    const std::string_view keyword = lexer_.take().text;
    set_heading_ = is_any_of(keyword, {"sos", "sos1", "sos2"}) ? keyword : "";
    if (!set_heading_.empty()) return read_set();
    while (lexer_.at(Lexeme::name)) {
      declare(keyword, lexer_.take().text);
      lexer_.take_if(Lexeme::comma);
    }
  }

  /// In lp_solve, "bin" and "free" replace any bounds.
  void declare(std::string_view keyword, std::string_view name) {
    const std::size_t variable = builder_.declared_variable(name);
    Variable& data = builder_.model().variables[variable];
    if (!is_any_of(keyword, {"free", "sec"})) data.integer = true;
    if (is_any_of(keyword, {"sec", "sin"})) data.semicontinuous = true;
    if (is_word(keyword, "free")) builder_.make_free(variable, name, Restated::last_holds);
    if (is_any_of(keyword, {"bin", "binary"})) {
      builder_.set_bound(variable, Side::lower, {0, 0, false, name}, Restated::last_holds);
      builder_.set_bound(variable, Side::upper, {1, 0, false, name}, Restated::last_holds);
    }
  }

  /// "name: x:5, y:9 <= order:priority". Under "sos1" and "sos2" the order may be left out.
  void read_set() {
    if (lexer_.at(Lexeme::separator)) return;
    const bool is_named = lexer_.at(Lexeme::label) && !parser_.at_weighted_member();
    const std::string_view name = is_named ? lexer_.take().text : "";
    std::vector<std::pair<std::string_view, Rational>> members;
    lexer_.take_if(Lexeme::comma);
    while (lexer_.at(Lexeme::name) || lexer_.at(Lexeme::label)) {
      const Token member = lexer_.take();
      members.emplace_back(member.text, parser_.read_weight(member).value_or(members.size() + 1));
      lexer_.take_if(Lexeme::comma);
    }
    builder_.open_set(name, read_order());
    for (const auto& [member, weight] : members) {
      if (builder_.find_variable(member)) {
        builder_.add_member(member, weight);
      } else {
        source_.warn(member, in_quotes(member) + " is in no row, and is left out as in lp_solve");
      }
    }
  }

  std::string_view read_order() {
    const std::string_view implied = set_heading_.substr(3);
    if (!implied.empty() && !lexer_.at(Lexeme::at_most)) return implied;
    if (!lexer_.take_if(Lexeme::at_most) || !lexer_.at(Lexeme::number))
      lexer_.fail_expecting("'<=' and the order of the set");
    const std::string_view order = lexer_.take().text;
    if (!implied.empty() && order != implied)
      source_.fail(order, "this is not the order of " + in_quotes(set_heading_));
    if (lexer_.take_if(Lexeme::colon) && !lexer_.take_if(Lexeme::number))
      lexer_.fail_expecting("a priority");
    return order;
  }

  void read_constraint() {
    const std::string_view name = lexer_.at(Lexeme::label) ? lexer_.take().text : "";
    if (says_minimize(name) || says_maximize(name)) source_.refuse(name, "several objectives");
    if (!name.empty() && lexer_.peek().is_relation()) return read_second_side(name);
    Comparison comparison = parser_.read_comparison();
    if (name.empty() && comparison.terms.size() == 1 &&
        comparison.terms.front().coefficient.sign() != 0 && !parser_.at_modulus()) {
      return parser_.set_bounds(comparison, Restated::both_hold);
    }
    add_row(name, std::move(comparison));
  }

  void add_row(std::string_view name, Comparison comparison) {
    const std::size_t index = builder_.model().constraints.size();
    std::vector<Term> terms = name.empty() ? std::vector<Term>() : comparison.terms;
    parser_.add_constraint(name, std::move(comparison));
    if (name.empty()) return;
    if (builder_.model().constraints.size() == index) {
      sideless_rows_.try_emplace(name, std::move(terms));
    } else if (!rows_.try_emplace(name, index).second) {
      builder_.warn_of_repeated_row(name);
    }
  }

  /// "row: <= 6;" sets a side of the first row with that name.
  void read_second_side(std::string_view name) {
    std::vector<Constraint>& constraints = builder_.model().constraints;
    Comparison sides = parser_.read_comparison();
    if (!sides.terms.empty()) source_.fail(name, "only a number can set the other side of a row");
    if (auto sideless = sideless_rows_.extract(name)) {
      sides.terms = std::move(sideless.mapped());
      return add_row(name, std::move(sides));
    }
    const auto found = rows_.find(name);
    if (found == rows_.end()) {
      source_.fail(
          name, "no earlier row is named " + in_quotes(name) + suggestion_among(name, constraints));
    }
    Constraint& row = constraints[found->second];
    if (row.relation == Relation::congruent) source_.fail(name, "a congruence has no other side");
    const auto [lower, upper] = sides_of(row);
    if ((sides.lower && lower) || (sides.upper && upper))
      source_.warn(name, in_quotes(name) + " already has this side; the later holds");
    if (!sides.lower && lower) sides.lower = Limit{*lower};
    if (!sides.upper && upper) sides.upper = Limit{*upper};
    if (!builder_.set_sides(row, sides.lower, sides.upper))
      source_.fail(name, "this leaves the row no side");
  }

  Source& source_;
  LpLexer lexer_;
  ModelBuilder builder_;
  ExpressionParser parser_;
  std::unordered_map<std::string_view, std::size_t> rows_;

  /// Rows whose only side was infinite. They are left out unless another side follows.
  std::unordered_map<std::string_view, std::vector<Term>> sideless_rows_;

  std::string_view set_heading_;  ///< Empty unless the statements are sets.
};

}  // namespace

Model read_lp_solve(Source& source) {
  return LpSolveReader(source).read();
}

}  // namespace gnomon
