#include "sensitivity/curve/family.hpp"

#include <fmt/core.h>

#include <map>

#include "gnomon/error.hpp"
#include "mip/search/solve.hpp"

namespace gnomon {
namespace {

using Move = Parameter::Move;

/// Doubles look at a real curve at whole values of t, so t is this much finer than the
/// coefficients.
constexpr int real_resolution = 100;

bool is_bound(Datum datum) {
  return datum == Datum::lower_bound || datum == Datum::upper_bound;
}

Relation relation_of(const Model& model, const Move& move) {
  if (move.datum == Datum::lower_bound) return Relation::at_least;
  if (move.datum != Datum::rhs) return Relation::at_most;
  const Relation relation = model.constraints[move.index].relation;
  return relation == Relation::range ? Relation::at_least : relation;
}

/// The gcd of the coefficients, or 0 if some variable is continuous.
Rational step_of(const Model& model, const Move& move) {
  const bool is_congruence = relation_of(model, move) == Relation::congruent;
  Rational step = is_congruence ? model.constraints[move.index].modulus : 0;
  for (const auto& [variable, coefficient] : terms_of(model, move)) {
    if (!model.variables[variable].integer) return 0;
    step = gcd(step, coefficient);
  }
  return step.sign() == 0 ? 1 : step;
}

/// A power of ten, which keeps decimal rows short.
Rational real_unit(const Model& model, const Parameter& parameter) {
  std::optional<Rational> finest;
  for (const Move& move : parameter.moves) {
    if (move.rate.sign() == 0) continue;
    for (const Term& term : terms_of(model, move)) {
      const Rational stride = abs(term.coefficient / move.rate) / real_resolution;
      if (!finest || stride < *finest) finest = stride;
    }
  }
  Rational unit = 1;
  while (finest && unit > *finest) unit /= 10;
  while (finest && unit * 10 <= *finest) unit *= 10;
  return unit;
}

/// Gives the number that a move changes a constraint of its own, and returns its index.
std::size_t isolate(Model& model, const Move& move) {
  const Relation relation = relation_of(model, move);
  Constraint own{"", terms_of(model, move), relation, datum_of(model, move)};
  if (is_bound(move.datum)) {
    Variable& variable = model.variables[move.index];
    (move.datum == Datum::lower_bound ? variable.lower : variable.upper).reset();
  } else if (Constraint& row = model.constraints[move.index]; move.datum == Datum::range_end) {
    row.relation = Relation::at_least;
    own.only_if = row.only_if;
  } else if (row.relation == Relation::range) {
    row.relation = Relation::at_least;
    model.constraints.push_back(
        {row.name, row.terms, Relation::at_most, row.range_end, 0, 0, row.only_if});
    return move.index;
  } else {
    return move.index;
  }
  model.constraints.push_back(std::move(own));
  return model.constraints.size() - 1;
}

Model with_parameter(const Model& model, const Parameter& parameter, const Scale& scale, int sign) {
  Model family = with_variable_moves(moved(model, parameter, scale.origin - scale.today),
                                     {parameter}, {scale.unit * sign});
  family.variables.back() = {"t", std::nullopt, std::nullopt, scale.axis().is_discrete};
  return family;
}

}  // namespace

const Rational& datum_of(const Model& model, const Move& move) {
  if (move.index >= (is_bound(move.datum) ? model.variables.size() : model.constraints.size())) {
    throw InputError(
        fmt::format("a parameter refers to number {}, which the model lacks", move.index));
  }
  if (is_bound(move.datum)) {
    const Variable& variable = model.variables[move.index];
    const bool lower = move.datum == Datum::lower_bound;
    const auto& bound = lower ? variable.lower : variable.upper;
    if (!bound)
      throw InputError(
          fmt::format("'{}' has no {} bound", variable.name, lower ? "lower" : "upper"));
    return *bound;
  }
  const Constraint& row = model.constraints[move.index];
  if (move.datum == Datum::rhs) return row.rhs;
  if (row.relation != Relation::range)
    throw InputError(fmt::format("'{}' is not a range", row.name));
  return row.range_end;
}

std::vector<Term> terms_of(const Model& model, const Move& move) {
  return is_bound(move.datum) ? std::vector<Term>{{move.index, 1}}
                              : merged(model.constraints[move.index].terms);
}

Scale scale_of(const Model& model, const Parameter& parameter, const std::optional<Rational>& from,
               const std::optional<Rational>& to) {
  if (!parameter.is_direction && parameter.moves.size() != 1) {
    throw InputError(fmt::format("'{}' must have one move, or be a direction", parameter.name));
  }
  for (const Move& move : parameter.moves) datum_of(model, move);
  Scale scale;
  if (!parameter.is_direction) {
    const Move& move = parameter.moves.front();
    scale = {relation_of(model, move), datum_of(model, move), step_of(model, move)};
  }
  Rational centre = scale.today;
  if (from) centre = std::max(centre, *from);
  if (to) centre = std::min(centre, *to);
  scale.origin = centre;
  scale.unit = scale.step.sign() != 0 ? scale.step : real_unit(model, parameter);
  if (scale.step.sign() != 0) {
    const Rational steps = centre / scale.step;
    scale.origin =
        scale.step * (scale.relation == Relation::at_least ? steps.ceil() : steps.floor());
  }
  const bool rounds = scale.relation == Relation::at_least || scale.relation == Relation::at_most;
  scale.starts_today = centre == scale.today && (rounds || scale.origin == centre);
  return scale;
}

Model moved(Model model, const Parameter& parameter, const Rational& amount) {
  for (const auto& [datum, index, rate] : parameter.moves) {
    const Rational change = parameter.is_direction ? rate * amount : amount;
    if (datum == Datum::rhs) model.constraints[index].rhs += change;
    if (datum == Datum::range_end) model.constraints[index].range_end += change;
    if (datum == Datum::lower_bound) *model.variables[index].lower += change;
    if (datum == Datum::upper_bound) *model.variables[index].upper += change;
  }
  return model;
}

Model with_variable_moves(Model model, const std::vector<Parameter>& parameters,
                          const std::vector<Rational>& units) {
  // Upper sides first: isolating one leaves the lower side as an ordinary right-hand side.
  std::map<std::pair<Datum, std::size_t>, std::vector<Term>, std::greater<>> terms;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    for (const auto& [datum, index, rate] : parameters[k].moves) {
      terms[{datum, index}].push_back(
          {model.variables.size(), parameters[k].is_direction ? -rate * units[k] : -units[k]});
    }
    model.variables.push_back({"", std::nullopt, std::nullopt});
  }
  for (const auto& [key, added] : terms) {
    Constraint& row = model.constraints[isolate(model, {key.first, key.second})];
    std::ranges::move(merged(added), std::back_inserter(row.terms));
  }
  return model;
}

Model with_variable_sides(Model model, const std::vector<Parameter>& parameters,
                          const std::vector<Rational>& steps) {
  std::map<std::pair<Datum, std::size_t>, Term, std::greater<>> terms;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    const auto& [name, moves, is_direction] = parameters[k];
    if (is_direction || moves.size() != 1)
      throw InputError(fmt::format("'{}' must be one number of the model", name));
    datum_of(model, moves.front());
    const Term term{model.variables.size() + k, steps[k] == 0 ? -1 : -steps[k]};
    if (!terms.try_emplace({moves.front().datum, moves.front().index}, term).second)
      throw InputError(fmt::format("'{}' is given twice", name));
  }
  for (const Rational& step : steps)
    model.variables.push_back({"", std::nullopt, std::nullopt, step != 0});
  for (const auto& [key, term] : terms) {
    Constraint& row = model.constraints[isolate(model, {key.first, key.second})];
    row.rhs = 0;
    row.terms.push_back(term);
  }
  return model;
}

Family::Family(const Model& model, const Parameter& parameter, const Scale& scale, int sign)
    : model_(with_parameter(model, parameter, scale, sign)), encoding_(model_) {}

Program Family::program() const {
  Program program = encoding_.program();
  program.columns[model_.variables.size() - 1].parameter = true;
  return program;
}

Point Family::encode(std::vector<Rational> values) const {
  values.emplace_back(0);
  return encoding_.encode(values);
}

std::vector<Rational> Family::decode(const Point& point) const {
  std::vector<Rational> values = encoding_.decode(point);
  values.pop_back();
  return values;
}

void Family::check(const Point& point, const Rational& t, const Rational& cost) const {
  std::vector<Rational> values = encoding_.decode(point);
  values.back() = t;
  check_solution(model_, values, encoding_.objective(encoding_.program().value_of(cost)));
}

}  // namespace gnomon
