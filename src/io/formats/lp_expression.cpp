#include "io/formats/lp_expression.hpp"

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

bool is_infinity(const Token& token) {
  return token.kind == Lexeme::name && is_any_of(token.text, {"inf", "infinity", "∞"});
}

Limit minus(Limit limit, const Rational& amount) {
  limit.value -= amount;
  return limit;
}

/// It errs towards yes for a long row that is out of order.
bool may_repeat_variable(const std::vector<Term>& terms) {
  constexpr std::size_t most_compared_in_pairs = 24;
  if (terms.size() > most_compared_in_pairs)
    return std::ranges::adjacent_find(terms, std::greater_equal(), &Term::variable) != terms.end();
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    if (std::ranges::find(terms.begin(), term, term->variable, &Term::variable) != term)
      return true;
  }
  return false;
}

/// Adds the terms on each variable together, in the order of their first mention.
std::vector<Term> merged_in_order(std::vector<Term> terms) {
  if (!may_repeat_variable(terms)) return terms;
  std::unordered_map<std::size_t, std::size_t> position(terms.size());
  std::vector<Term> result;
  for (Term& term : terms) {
    const auto [entry, is_new] = position.try_emplace(term.variable, result.size());
    if (is_new) {
      result.push_back(std::move(term));
    } else {
      result[entry->second].coefficient += term.coefficient;
    }
  }
  return result;
}

/// Applies "Σ terms <relation> limit", or "limit <relation> Σ terms" if mirrored.
void impose(Comparison& comparison, Lexeme relation, const Limit& limit, bool mirrored) {
  comparison.is_equation = relation == Lexeme::equal;
  if (relation != (mirrored ? Lexeme::at_least : Lexeme::at_most)) comparison.lower = limit;
  if (relation != (mirrored ? Lexeme::at_most : Lexeme::at_least)) comparison.upper = limit;
}

}  // namespace

bool ExpressionParser::at_modulus() const {
  if (!lexer_.at(Lexeme::name) || !is_any_of(lexer_.peek().text, {"mod", "(mod"})) return false;
  const Token next = lexer_.peek_second();
  return next.kind == Lexeme::number && !next.starts_line;
}

Expression ExpressionParser::read_expression(bool on_right) {
  Expression expression;
  expression.constant.place = lexer_.peek().text;
  read_more(expression, on_right);
  return expression;
}

void ExpressionParser::read_more(Expression& expression, bool on_right) {
  while (true) {
    const bool must_go_on = on_right && !expression.is_written;
    if (!must_go_on && (grammar_.is_boundary(on_right) || (on_right && at_modulus()))) break;
    const bool has_sign = lexer_.peek().is_sign();
    int sign = 1;
    while (lexer_.peek().is_sign()) sign *= lexer_.take().kind == Lexeme::minus ? -1 : 1;
    if (!lexer_.at(Lexeme::number) && !lexer_.at(Lexeme::name)) {
      if (has_sign || must_go_on) lexer_.fail_expecting("a number or a variable");
      break;
    }
    if (expression.is_written && !has_sign && !grammar_.signs_are_optional) {
      lexer_.fail_expecting("'+', '-' or a relation");
    }
    read_term(expression, sign, on_right);
    expression.is_written = true;
  }
}

void ExpressionParser::read_term(Expression& expression, int sign, bool on_right) {
  Limit& constant = expression.constant;
  if (is_infinity(lexer_.peek()) && !builder_.find_variable(lexer_.peek().text)) {
    constant = {0, sign, false, lexer_.take().text};
    return;
  }
  Rational coefficient = sign;
  if (lexer_.at(Lexeme::number)) {
    const Limit number = builder_.read_limit(lexer_.take().text);
    coefficient = read_factors(number.value * sign);
    const bool has_variable =
        lexer_.take_if(Lexeme::times) ||
        (lexer_.at(Lexeme::name) && !grammar_.is_boundary(on_right) && !(on_right && at_modulus()));
    if (!has_variable) {
      constant = {constant.value + coefficient, constant.infinite,
                  number.is_huge && abs(coefficient) >= number.value, number.place};
      return;
    }
  }
  const std::size_t variable = read_variable();
  expression.terms.push_back({variable, read_factors(std::move(coefficient))});
  if (lexer_.at(Lexeme::times) || lexer_.at(Lexeme::divide)) {
    source_.refuse(lexer_.peek().text, "quadratic and other nonlinear terms");
  }
}

/// Reads any "* 3" and "/ 10" that follow.
Rational ExpressionParser::read_factors(Rational value) {
  while ((lexer_.at(Lexeme::times) || lexer_.at(Lexeme::divide)) &&
         lexer_.peek_second().kind == Lexeme::number) {
    const bool divides = lexer_.take().kind == Lexeme::divide;
    const std::string_view text = lexer_.take().text;
    const Rational factor = source_.number(text);
    if (divides && factor.sign() == 0) source_.fail(text, "division by zero");
    value = divides ? value / factor : value * factor;
    if (bit_length(value.numerator()) + bit_length(value.denominator()) > 1'000'000) {
      source_.fail(text, "this product is over the limit on digits");
    }
  }
  return value;
}

std::size_t ExpressionParser::read_variable() {
  if (!lexer_.at(Lexeme::name)) lexer_.fail_expecting("a variable");
  const std::string_view name = lexer_.take().text;
  if (const auto known = builder_.find_variable(name)) return *known;
  check_new_name(name);
  return declares_ ? builder_.declared_variable(name) : builder_.variable(name);
}

/// Looks for arithmetic that the format reads as part of a name.
void ExpressionParser::check_new_name(std::string_view name) {
  if (std::ranges::count(name, '(') != std::ranges::count(name, ')')) {
    source_.fail(name, "parentheses cannot group terms; multiply them out");
  }
  if (name.ends_with("²")) source_.refuse(name, "quadratic terms");
  const std::size_t slash = name.rfind('/');
  const bool seems_divided =
      slash != std::string_view::npos && Rational::parse(name.substr(slash + 1));
  const auto holds = [&](std::string_view part) {
    return name.find(part) != std::string_view::npos;
  };
  const std::size_t sign = name.find_first_of("+-");
  const bool joins_variables = sign != std::string_view::npos &&
                               builder_.find_variable(name.substr(0, sign)) &&
                               builder_.find_variable(name.substr(sign + 1));
  const bool has_coefficient =
      is_digit(name.front()) && builder_.find_variable(name.substr(
                                    std::min(name.find_first_not_of("0123456789.*"), name.size())));
  if (seems_divided || joins_variables || has_coefficient || holds("–") || holds("×") ||
      holds("·")) {
    source_.warn(name, in_quotes(name) + " is read as one name; put spaces around an operator");
  }
}

void ExpressionParser::read_objective() {
  const Expression objective = read_expression(false);
  if (objective.constant.infinite != 0)
    source_.fail(objective.constant.place, "the objective must be finite");
  Model& model = builder_.model();
  model.objective_constant = objective.constant.value;
  for (const auto& [variable, coefficient] : objective.terms)
    model.variables[variable].cost += coefficient;
}

Comparison ExpressionParser::read_comparison(bool declares) {
  declares_ = declares;
  Expression left = read_expression(false);
  if (!lexer_.peek().is_relation()) lexer_.fail_expecting("'<=', '>=' or '='");
  const Token relation = lexer_.take();
  // After "2 <=" comes the body of a row, which may run over any lines to a second relation.
  Expression right = read_expression(true);
  if (left.is_written && left.terms.empty() && !right.terms.empty() && !declares &&
      leads_to(relation.kind)) {
    read_more(right, false);
  }
  if (lexer_.peek().is_relation()) return chain(std::move(left), relation, std::move(right));

  const bool mirrored = left.terms.empty() && !right.terms.empty();
  if (mirrored) std::swap(left, right);
  if (left.constant.infinite != 0) source_.fail(left.constant.place, "infinity must stand alone");
  Comparison comparison{std::move(left.terms)};
  for (const Term& term : right.terms)
    comparison.terms.push_back({term.variable, -term.coefficient});
  impose(comparison, relation.kind, minus(right.constant, left.constant.value), mirrored);
  return comparison;
}

/// Whether more terms follow, and then this relation.
bool ExpressionParser::leads_to(Lexeme relation) const {
  if (!lexer_.peek().is_sign()) return false;
  LpLexer ahead = lexer_;
  while (ahead.peek().kind <= Lexeme::divide && !ahead.at(Lexeme::label)) ahead.take();
  return ahead.at(relation);
}

Comparison ExpressionParser::chain(Expression left, Token first, Expression middle) {
  const Token second = lexer_.take();
  const Expression right = read_expression(true);
  if (first.kind != second.kind || first.kind == Lexeme::equal || !left.terms.empty() ||
      !right.terms.empty() || middle.constant.infinite != 0) {
    source_.fail(second.text, "a range must have the form 'number <= expression <= number'");
  }
  Comparison comparison{std::move(middle.terms)};
  impose(comparison, first.kind, minus(left.constant, middle.constant.value), true);
  impose(comparison, second.kind, minus(right.constant, middle.constant.value), false);
  return comparison;
}

void ExpressionParser::add_constraint(std::string_view name, Comparison comparison,
                                      std::optional<Indicator> only_if) {
  Constraint constraint{std::string(name), merged_in_order(std::move(comparison.terms))};
  constraint.only_if = only_if;
  if (comparison.is_equation) comparison.lower->is_huge = comparison.upper->is_huge = false;
  if (!builder_.set_sides(constraint, comparison.lower, comparison.upper)) return;
  if (at_modulus()) {
    const std::string_view keyword = lexer_.take().text;
    if (!comparison.is_equation) source_.fail(keyword, "a congruence needs '=' before its modulus");
    if (only_if) source_.refuse(keyword, "congruences with an indicator");
    const std::string_view text = lexer_.take().text;
    constraint.relation = Relation::congruent;
    constraint.modulus = read_factors(source_.number(text));
    if (constraint.modulus.sign() <= 0) source_.fail(text, "a modulus must be positive");
    if (keyword.starts_with('(')) {
      if (lexer_.peek().text != ")") lexer_.fail_expecting("')'");
      lexer_.take();
    }
  }
  builder_.model().constraints.push_back(std::move(constraint));
}

void ExpressionParser::set_bounds(const Comparison& comparison, Restated rule) {
  const auto& [variable, coefficient] = comparison.terms.front();
  for (const Side side : {Side::lower, Side::upper}) {
    std::optional<Limit> limit = side == Side::lower ? comparison.lower : comparison.upper;
    if (!limit) continue;
    limit->value /= coefficient;
    limit->infinite *= coefficient.sign();
    limit->is_huge = limit->is_huge && !comparison.is_equation;
    builder_.set_bound(variable, coefficient.sign() > 0 ? side : opposite(side), *limit, rule);
  }
}

bool ExpressionParser::at_weighted_member() const {
  if (!lexer_.at(Lexeme::label)) return false;
  const Token next = lexer_.peek_second();
  return next.is_sign() || next.kind == Lexeme::number;
}

std::optional<Rational> ExpressionParser::read_weight(const Token& member) {
  if (member.kind != Lexeme::label) return std::nullopt;
  const int sign = lexer_.peek().is_sign() && lexer_.take().kind == Lexeme::minus ? -1 : 1;
  if (!lexer_.at(Lexeme::number)) lexer_.fail_expecting("a weight");
  return read_factors(source_.number(lexer_.take().text) * sign);
}

}  // namespace gnomon
