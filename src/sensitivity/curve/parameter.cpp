// Finding the numbers of a model by their names.
#include <fmt/core.h>

#include <algorithm>

#include "sensitivity/curve/family.hpp"
#include "sensitivity/curve/unmatched.hpp"

namespace gnomon {

Parameter Parameter::of(const Model& model, Datum datum, std::size_t index) {
  const Move move{datum, index};
  datum_of(model, move);
  if (datum == Datum::lower_bound || datum == Datum::upper_bound) {
    return {model.variables[index].name + (datum == Datum::lower_bound ? ".lower" : ".upper"),
            {move}};
  }
  const Constraint& row = model.constraints[index];
  if (row.relation != Relation::range) return {row.name, {move}};
  return {row.name + (datum == Datum::rhs ? ".lower" : ".upper"), {move}};
}

std::vector<Parameter> Parameter::sides_named(const Model& model, std::string_view name) {
  const auto is_range = [&](std::size_t i) {
    return model.constraints[i].relation == Relation::range;
  };
  if (std::ranges::find(model.constraints, name, &Constraint::name) == model.constraints.end()) {
    for (std::size_t i = 0; i < model.constraints.size(); ++i) {
      for (const Datum datum : {Datum::rhs, Datum::range_end}) {
        if (is_range(i) && of(model, datum, i).name == name) return {of(model, datum, i)};
      }
    }
  }
  const std::size_t index = model.constraint_index(name);
  std::vector<Parameter> sides{of(model, Datum::rhs, index)};
  if (is_range(index)) sides.push_back(of(model, Datum::range_end, index));
  return sides;
}

std::vector<Parameter> Parameter::matching(const Model& model,
                                           std::span<const std::string> patterns) {
  std::vector<Parameter> sides;
  std::vector<bool> has_matched(patterns.size());
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    const Constraint& row = model.constraints[i];
    const bool is_range = row.relation == Relation::range;
    for (const Datum datum : {Datum::rhs, Datum::range_end}) {
      if (datum == Datum::range_end && !is_range) continue;
      Parameter side = of(model, datum, i);
      bool is_chosen = false;
      for (std::size_t k = 0; k < patterns.size(); ++k) {
        if (matches(patterns[k], row.name) || (is_range && matches(patterns[k], side.name)))
          has_matched[k] = is_chosen = true;
      }
      if (is_chosen) sides.push_back(std::move(side));
    }
  }
  for (std::size_t k = 0; k < patterns.size(); ++k) {
    if (!has_matched[k]) throw nothing_matches("row", patterns[k], model.constraints);
  }
  return sides;
}

void set_right_hand_side(Model& model, std::string_view name, const Rational& value) {
  const std::vector<Parameter> sides = Parameter::sides_named(model, name);
  if (sides.size() > 1)
    throw InputError(fmt::format("'{0}' is a range; set '{0}.lower' or '{0}.upper'", name));
  const Parameter::Move& side = sides.front().moves.front();
  Constraint& row = model.constraints[side.index];
  (side.datum == Datum::rhs ? row.rhs : row.range_end) = value;
}

}  // namespace gnomon
