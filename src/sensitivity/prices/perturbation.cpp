#include "sensitivity/prices/perturbation.hpp"

#include <cmath>
#include <map>

namespace gnomon {
namespace {

Perturbation perturbation_of(const Encoding& encoding, std::size_t price, int index, Units units) {
  const Row& row = encoding.program().rows[index];
  const Relation relation = units.scale.relation;
  const Rational rate = units.scale.unit / encoding.row_unit(index);
  RowMove move{index};
  if (relation != Relation::at_most) move.lower = rate * units.sign;
  if (relation != Relation::at_least) move.upper = rate * units.sign;

  Perturbation delta{price, std::move(units), nullptr, move.lower > move.upper,
                     move.lower < move.upper};
  if (delta.tightens && row.sides.is_finite()) delta.last = row.sides.width() / rate;
  delta.move = std::make_shared<const SideMove>(SideMove{std::move(move)});
  delta.stride = stride_of(encoding.program(), *delta.move);
  return delta;
}

/// No row is said to tighten or to relax, as others may do the opposite.
Perturbation perturbation_along(const Encoding& encoding, std::size_t price,
                                const Parameter& direction, Units units) {
  std::map<int, RowMove> by_row;
  for (const auto& [datum, index, rate] : direction.moves) {
    const int i = static_cast<int>(index);
    const Relation relation = encoding.model().constraints[index].relation;
    const Rational speed = rate * units.scale.unit / encoding.row_unit(i) * units.sign;
    RowMove& move = by_row.try_emplace(i, RowMove{i}).first->second;
    if (datum == Datum::rhs && relation != Relation::at_most) move.lower += speed;
    if (datum == Datum::range_end || relation == Relation::at_most || relation == Relation::equal)
      move.upper += speed;
  }
  SideMove moves;
  for (auto& [i, move] : by_row) moves.push_back(std::move(move));
  return {price, std::move(units), std::make_shared<const SideMove>(std::move(moves))};
}

/// An empty row's sides are rounded to whole numbers, so a move by a fraction would be misread.
bool can_follow(const Encoding& encoding, const Parameter& direction) {
  return !encoding.program().has_integer_column() &&
         std::ranges::none_of(direction.moves, [&](const Parameter::Move& move) {
           return encoding.program().rows[move.index].entries.empty();
         });
}

}  // namespace

bool has_perturbations(const Encoding& encoding, const Parameter& parameter) {
  const auto is_side = [](const Parameter::Move& move) { return move.datum < Datum::lower_bound; };
  return std::ranges::all_of(parameter.moves, is_side) &&
         (!parameter.is_direction || can_follow(encoding, parameter));
}

std::vector<Perturbation> perturbations_of(const Encoding& encoding,
                                           const std::vector<Parameter>& parameters) {
  std::vector<Perturbation> deltas;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    const Parameter& parameter = parameters[k];
    if (!has_perturbations(encoding, parameter)) continue;
    const Scale scale = scale_of(encoding.model(), parameter, {}, {});
    for (const int sign : {-1, 1}) {
      Units units{scale, sign, objective_line(encoding)};
      deltas.push_back(parameter.is_direction
                           ? perturbation_along(encoding, k, parameter, std::move(units))
                           : perturbation_of(encoding, k,
                                             static_cast<int>(parameter.moves.front().index),
                                             std::move(units)));
    }
  }
  return deltas;
}

}  // namespace gnomon
