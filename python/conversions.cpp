#include "conversions.hpp"

#include <algorithm>
#include <array>

namespace gnomon::python {
namespace {

// Each list is in the order of its enumeration.
constexpr std::array senses{"minimize", "maximize"};
constexpr std::array relations{"<=", ">=", "=", "range", "mod"};
constexpr std::array statuses{"optimal", "infeasible", "unbounded", "limit"};
constexpr std::array data{"rhs", "range_end", "lower", "upper"};
constexpr std::array tail_kinds{"periodic", "infeasible", "unknown", "unbounded"};

template <class Enum, class Names>
Enum named(const Names& names, nb::handle name) {
  const auto text = nb::cast<std::string>(name);
  const auto found = std::ranges::find(names, text);
  if (found == names.end()) throw InputError("'" + text + "' is not one of the allowed words");
  return static_cast<Enum>(found - names.begin());
}

template <class Names, class Enum>
const char* name_of(const Names& names, Enum value) {
  return names[static_cast<std::size_t>(value)];
}

nb::object from_indicator(const std::optional<Indicator>& indicator) {
  return indicator ? nb::object(nb::make_tuple(indicator->variable, indicator->value)) : nb::none();
}

Tail to_tail(nb::handle tail) {
  return {named<Tail::Kind>(tail_kinds, tail.attr("kind")), to_rational(tail.attr("start")),
          to_rational(tail.attr("period")), to_rational(tail.attr("shift"))};
}

std::optional<WhatIf> to_what_if(nb::handle by) {
  if (by.is_none()) return std::nullopt;
  return WhatIf{to_rational(by.attr("at")), named<Status>(statuses, by.attr("status")),
                to_optional(by.attr("objective")), to_optional(by.attr("bound")),
                nb::cast<bool>(by.attr("within_gap"))};
}

nb::object from_what_if(const std::optional<WhatIf>& by) {
  if (!by) return nb::none();
  return nb::make_tuple(from_rational(by->at), name_of(statuses, by->status),
                        from_optional(by->objective), from_optional(by->bound), by->is_within_gap);
}

Outlook to_outlook(nb::handle outlook) {
  const auto is_proven = [&](const char* field) {
    return !nb::cast<bool>(outlook.attr("unproven").attr("__contains__")(field));
  };
  const auto rate = [&](const char* field) {
    return Finding<Rational>{is_proven(field), to_optional(outlook.attr(field))};
  };
  const auto change = [&](const char* field) -> Finding<Change> {
    const nb::object found = outlook.attr(field);
    if (found.is_none()) return {is_proven(field)};
    return {true, Change{to_rational(found.attr("at")), to_optional(found.attr("objective"))}};
  };
  return {rate("marginal"),
          change("next_change"),
          change("next_jump"),
          rate("long_run_price"),
          nb::cast<bool>(outlook.attr("jumps_at_once")),
          to_what_if(outlook.attr("by")),
          to_optional(outlook.attr("holds_to"))};
}

nb::tuple from_outlook(const Outlook& outlook) {
  const auto change = [](const Finding<Change>& found) -> nb::object {
    if (!found.value) return nb::none();
    return nb::make_tuple(from_rational(found.value->at), from_optional(found.value->objective));
  };
  return nb::make_tuple(
      from_optional(outlook.marginal.value), change(outlook.next_change), change(outlook.next_jump),
      from_optional(outlook.long_run_price.value),
      nb::make_tuple(outlook.marginal.is_proven, outlook.next_change.is_proven,
                     outlook.next_jump.is_proven, outlook.long_run_price.is_proven),
      outlook.jumps_at_once, from_what_if(outlook.by), from_optional(outlook.holds_to));
}

nb::object from_band(const Price& price) {
  if (!price.band) return nb::none();
  return nb::make_tuple(from_curve(price.edge(&Band::attained)),
                        from_curve(price.edge(&Band::bound)), price.band->is_within_gap);
}

std::optional<Band> to_band(nb::handle band) {
  if (band.is_none()) return std::nullopt;
  const Curve attained = to_curve(band.attr("attained"));
  return Band{attained.below.from, attained.above.from, attained.pieces,
              to_curve(band.attr("bound")).pieces, nb::cast<bool>(band.attr("within_gap"))};
}

nb::tuple from_price(const Price& price) {
  return nb::make_tuple(from_parameter(price.parameter), from_rational(price.today),
                        from_optional(price.slack), from_outlook(price.down),
                        from_outlook(price.up), from_curve(price.curve),
                        from_optional(price.lp_dual), from_optional(price.fixed_dual),
                        price.lp_curve ? nb::object(from_curve(*price.lp_curve)) : nb::none(),
                        price.is_complete, from_band(price));
}

Price to_price(nb::handle price) {
  const nb::object lp_curve = price.attr("lp_curve");
  return {to_parameter(price.attr("_parameter")),
          to_rational(price.attr("rhs")),
          to_optional(price.attr("slack")),
          to_outlook(price.attr("down")),
          to_outlook(price.attr("up")),
          to_curve(price.attr("curve")),
          to_optional(price.attr("lp_dual")),
          to_optional(price.attr("fixed_dual")),
          lp_curve.is_none() ? std::nullopt : std::optional(to_curve(lp_curve)),
          nb::cast<bool>(price.attr("complete")),
          to_band(price.attr("band"))};
}

}  // namespace

std::vector<Term> to_terms(nb::handle terms) {
  std::vector<Term> result;
  for (const nb::handle term : terms)
    result.push_back({nb::cast<std::size_t>(term[0]), to_rational(term[1])});
  return result;
}

nb::list from_terms(const std::vector<Term>& terms) {
  return from_each(terms, [](const Term& term) {
    return nb::make_tuple(term.variable, from_rational(term.coefficient));
  });
}

const char* from_status(Status status) {
  return name_of(statuses, status);
}

std::optional<Indicator> to_indicator(nb::handle indicator) {
  if (indicator.is_none()) return std::nullopt;
  return Indicator{nb::cast<std::size_t>(indicator[0]), nb::cast<bool>(indicator[1])};
}

Model to_model(nb::handle model) {
  Model result{named<Sense>(senses, model[0]), to_rational(model[1]), {}, {}};
  for (const nb::handle x : nb::object(model[2])) {
    result.variables.push_back({nb::cast<std::string>(x[0]), to_optional(x[1]), to_optional(x[2]),
                                nb::cast<bool>(x[3]), to_rational(x[4]), nb::cast<bool>(x[5])});
  }
  for (const nb::handle row : nb::object(model[3])) {
    result.constraints.push_back({nb::cast<std::string>(row[0]), to_terms(row[1]),
                                  named<Relation>(relations, row[2]), to_rational(row[3]),
                                  to_rational(row[4]), to_rational(row[5]), to_indicator(row[6])});
  }
  for (const nb::handle set : nb::object(model[4])) {
    result.special_sets.push_back(
        {nb::cast<std::string>(set[0]), nb::cast<int>(set[1]), to_terms(set[2])});
  }
  return result;
}

nb::tuple from_model(const Model& model) {
  const auto from_variable = [](const Variable& x) {
    return nb::make_tuple(x.name, from_optional(x.lower), from_optional(x.upper), x.integer,
                          from_rational(x.cost), x.semicontinuous);
  };
  const auto from_row = [](const Constraint& row) {
    return nb::make_tuple(row.name, from_terms(row.terms), name_of(relations, row.relation),
                          from_rational(row.rhs), from_rational(row.range_end),
                          from_rational(row.modulus), from_indicator(row.only_if));
  };
  const auto from_set = [](const SpecialSet& set) {
    return nb::make_tuple(set.name, set.order, from_terms(set.members));
  };
  return nb::make_tuple(name_of(senses, model.sense), from_rational(model.objective_constant),
                        from_each(model.variables, from_variable),
                        from_each(model.constraints, from_row),
                        from_each(model.special_sets, from_set));
}

Parameter to_parameter(nb::handle parameter) {
  Parameter result{nb::cast<std::string>(parameter[0]), {}, nb::cast<bool>(parameter[2])};
  for (const nb::handle move : nb::object(parameter[1]))
    result.moves.push_back(
        {named<Datum>(data, move[0]), nb::cast<std::size_t>(move[1]), to_rational(move[2])});
  return result;
}

nb::tuple from_parameter(const Parameter& parameter) {
  const auto from_move = [](const Parameter::Move& move) {
    return nb::make_tuple(name_of(data, move.datum), move.index, from_rational(move.rate));
  };
  return nb::make_tuple(parameter.name, from_each(parameter.moves, from_move),
                        parameter.is_direction);
}

SolveOptions to_solve_options(nb::handle search, std::vector<std::string>& warnings) {
  SolveOptions options{to_rational(search[0][0]), to_rational(search[0][1]), to_guesses(search[1])};
  options.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  options.digits = nb::cast<std::optional<int>>(search[2]);
  return options;
}

std::vector<std::optional<Rational>> to_guesses(nb::handle values) {
  std::vector<std::optional<Rational>> guesses;
  for (const nb::handle value : values) guesses.push_back(to_optional(value));
  return guesses;
}

Curve to_curve(nb::handle curve) {
  Curve result{named<Sense>(senses, curve.attr("sense")),
               named<Relation>(relations, curve.attr("relation")),
               to_rational(curve.attr("step")),
               {},
               to_tail(curve.attr("below")),
               to_tail(curve.attr("above"))};
  for (const nb::handle piece : nb::object(curve.attr("pieces"))) {
    result.pieces.push_back({to_rational(piece.attr("start")), to_rational(piece.attr("end")),
                             to_rational(piece.attr("value")), to_rational(piece.attr("slope"))});
  }
  return result;
}

nb::tuple from_curve(const Curve& curve) {
  const auto from_tail = [](const Tail& tail) {
    return nb::make_tuple(name_of(tail_kinds, tail.kind), from_rational(tail.from),
                          from_rational(tail.period), from_rational(tail.shift));
  };
  const auto from_piece = [](const Piece& piece) {
    return nb::make_tuple(from_rational(piece.from), from_rational(piece.to),
                          from_rational(piece.value), from_rational(piece.slope),
                          from_each(piece.solution, from_rational),
                          from_each(piece.solution_slope, from_rational));
  };
  return nb::make_tuple(name_of(senses, curve.sense), name_of(relations, curve.relation),
                        from_rational(curve.step), from_each(curve.pieces, from_piece),
                        from_tail(curve.below), from_tail(curve.above));
}

Prices to_outcome(nb::handle prices) {
  const nb::object solution = prices.attr("solution");
  Prices result;
  result.status = named<Status>(statuses, prices.attr("status"));
  result.solution.status = named<Status>(statuses, solution.attr("status"));
  result.solution.objective = to_optional(solution.attr("objective"));
  result.solution.bound = to_optional(solution.attr("bound"));
  result.solution.is_within_gap = nb::cast<bool>(solution.attr("within_gap"));
  result.solution.digits = nb::cast<std::optional<int>>(solution.attr("digits"));
  result.is_fixed = nb::cast<bool>(prices.attr("fixed"));
  return result;
}

Prices to_prices(nb::handle prices) {
  Prices result = to_outcome(prices);
  result.is_unbounded_where_feasible = nb::cast<bool>(prices.attr("unbounded_where_feasible"));
  result.is_quick = nb::cast<bool>(prices.attr("quick"));
  for (const nb::handle price : prices.attr("values")()) result.prices.push_back(to_price(price));
  return result;
}

nb::tuple from_solution(const Solution& solution) {
  return nb::make_tuple(name_of(statuses, solution.status), from_optional(solution.objective),
                        from_optional(solution.bound), from_each(solution.values, from_rational),
                        from_each(solution.ray, from_rational), solution.is_within_gap,
                        solution.digits);
}

nb::tuple from_prices(const Prices& prices) {
  return nb::make_tuple(name_of(statuses, prices.status), from_solution(prices.solution),
                        from_each(prices.prices, from_price), prices.is_unbounded_where_feasible,
                        prices.is_quick, prices.is_fixed);
}

}  // namespace gnomon::python
