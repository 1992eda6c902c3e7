// Linear expressions, and comparisons between them, as both LP dialects write them.
#pragma once

#include <functional>

#include "io/formats/lp_lexer.hpp"
#include "io/formats/model_builder.hpp"

namespace gnomon {

struct Expression {
  std::vector<Term> terms;
  Limit constant;
  bool is_written = false;
};

/// lower <= Σ terms <= upper.
struct Comparison {
  std::vector<Term> terms;
  std::optional<Limit> lower = std::nullopt;
  std::optional<Limit> upper = std::nullopt;
  bool is_equation = false;
};

class ExpressionParser {
 public:
  /// What a dialect decides.
  struct Grammar {
    /// Whether the next token ends the expression, although it could go on. `on_right` says that
    /// a relation has been read.
    std::function<bool(bool on_right)> is_boundary;

    /// Whether "3 x 2 y" is a sum.
    bool signs_are_optional = false;
  };

  ExpressionParser(Source& source, LpLexer& lexer, ModelBuilder& builder, Grammar grammar)
      : source_(source), lexer_(lexer), builder_(builder), grammar_(std::move(grammar)) {}

  /// Reads an expression into the objective.
  void read_objective();

  /// Reads "a <= b" or "l <= a <= u" with any relations. With `declares`, a new variable is
  /// suspect.
  Comparison read_comparison(bool declares = false);

  /// Reads an optional "mod m", and adds the constraint unless it says nothing.
  void add_constraint(std::string_view name, Comparison comparison,
                      std::optional<Indicator> only_if = std::nullopt);

  /// Requires one term.
  void set_bounds(const Comparison& comparison, Restated rule);

  /// Whether "x:1" is next, and not the name of a set.
  [[nodiscard]] bool at_weighted_member() const;

  /// The weight after a member of a set, if the member has a colon.
  std::optional<Rational> read_weight(const Token& member);

  [[nodiscard]] bool at_modulus() const;

 private:
  Expression read_expression(bool on_right);
  void read_more(Expression& expression, bool on_right);
  void read_term(Expression& expression, int sign, bool on_right);
  Rational read_factors(Rational value);
  std::size_t read_variable();
  void check_new_name(std::string_view name);
  [[nodiscard]] bool leads_to(Lexeme relation) const;
  Comparison chain(Expression left, Token first, Expression middle);

  Source& source_;
  LpLexer& lexer_;
  ModelBuilder& builder_;
  Grammar grammar_;
  bool declares_ = false;
};

}  // namespace gnomon
