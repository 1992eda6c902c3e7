#include "model/encoding.hpp"

#include <algorithm>

#include "model/validation.hpp"

namespace gnomon {
namespace {

using End = std::optional<Rational>;

/// The whole multiples of the unit between two ends.
Interval multiples_between(const End& lower, const End& upper, const Rational& unit) {
  Interval result;
  if (lower) result.lower = (*lower / unit).ceil();
  if (upper) result.upper = (*upper / unit).floor();
  return result;
}

/// A unit of which both the given one and the ends are whole multiples.
Rational refined(Rational unit, const End& lower, const End& upper) {
  if (lower) unit = gcd(unit, *lower);
  if (upper) unit = gcd(unit, *upper);
  return unit;
}

Rational common_unit(const std::vector<Term>& terms) {
  Rational unit;
  for (const Term& term : terms) unit = gcd(unit, term.coefficient);
  return terms.empty() ? 1 : unit;
}

SparseVector in_units(const std::vector<Term>& terms, const Rational& unit) {
  SparseVector entries;
  entries.reserve(terms.size());
  for (const Term& term : terms) {
    entries.push_back({static_cast<int>(term.variable), (term.coefficient / unit).numerator()});
  }
  return entries;
}

}  // namespace

std::vector<Term> merged(std::vector<Term> terms) {
  if (!std::ranges::is_sorted(terms, {}, &Term::variable)) {
    std::ranges::sort(terms, {}, &Term::variable);
  }
  std::vector<Term> result;
  result.reserve(terms.size());
  for (Term& term : terms) {
    if (!result.empty() && result.back().variable == term.variable) {
      result.back().coefficient += term.coefficient;
    } else {
      result.push_back(std::move(term));
    }
  }
  std::erase_if(result, [](const Term& term) { return term.coefficient.sign() == 0; });
  return result;
}

Encoding::Encoding(const Model& model) : model_(model) {
  validate(model);
  require_plain(model);
  for (const Variable& variable : model.variables) encode_variable(variable);
  for (const Constraint& constraint : model.constraints) encode_constraint(constraint);
  encode_objective();
}

void Encoding::encode_variable(const Variable& variable) {
  const Rational unit = variable.integer ? 1 : refined(1, variable.lower, variable.upper);
  program_.columns.push_back({.bounds = multiples_between(variable.lower, variable.upper, unit),
                              .integer = variable.integer,
                              .fineness = bit_length(unit.denominator()) - 1});
  column_units_.push_back(unit);
}

void Encoding::encode_constraint(const Constraint& constraint) {
  std::vector<Term> terms = merged(constraint.terms);
  bool integral = true;
  for (Term& term : terms) {
    term.coefficient *= column_units_[term.variable];
    integral = integral && model_.variables[term.variable].integer;
  }
  if (constraint.relation == Relation::congruent) {
    terms.push_back({program_.columns.size(), -constraint.modulus});
    program_.columns.emplace_back();
  }

  End lower = constraint.rhs;
  End upper = constraint.relation == Relation::range ? constraint.range_end : constraint.rhs;
  if (constraint.relation == Relation::at_most) lower.reset();
  if (constraint.relation == Relation::at_least) upper.reset();

  const Rational unit = integral ? common_unit(terms) : refined(common_unit(terms), lower, upper);
  program_.rows.push_back({in_units(terms, unit), multiples_between(lower, upper, unit)});
  row_units_.push_back(unit);
}

void Encoding::encode_objective() {
  std::vector<Term> terms;
  for (std::size_t j = 0; j < model_.variables.size(); ++j) {
    const Rational& cost = model_.variables[j].cost;
    if (cost.sign() != 0) terms.push_back({j, objective(cost) * column_units_[j]});
  }
  program_.scale = common_unit(terms);
  program_.offset = objective(model_.objective_constant);
  program_.set_costs(in_units(terms, program_.scale));
}

Point Encoding::encode(const std::vector<Rational>& values) const {
  Point point(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) point[j] = values[j] / column_units_[j];
  for (const Constraint& row : model_.constraints) {
    if (row.relation != Relation::congruent) continue;
    point.push_back((activity(row, values) - row.rhs) / row.modulus);
  }
  return point;
}

std::vector<Rational> Encoding::decode(const Point& point) const {
  std::vector<Rational> values(column_units_.size());
  for (std::size_t j = 0; j < values.size(); ++j) values[j] = point[j] * column_units_[j];
  return values;
}

}  // namespace gnomon
