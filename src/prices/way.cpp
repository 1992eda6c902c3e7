#include "prices/way.hpp"

#include <cmath>

#include "lp/scaling.hpp"

namespace gnomon {
namespace {

Way way_of(const Encoding& encoding, std::size_t price, int index, Units units) {
  const Row& row = encoding.program().rows[index];
  const Relation relation = units.scale.relation;
  const Rational rate = units.scale.unit / encoding.row_unit(index);
  RowMove move{index};
  if (relation != Relation::at_most) move.lower = rate * units.sign;
  if (relation != Relation::at_least) move.upper = rate * units.sign;

  Way way{price, std::move(units), nullptr, move.lower > move.upper, move.lower < move.upper};
  if (way.tightens && row.sides.is_finite()) way.last = row.sides.width() / rate;
  for (const Entry& entry : row.entries)
    way.stride = std::max(way.stride, std::abs(approximate((entry.value / rate).ceil())));
  way.move = std::make_shared<const SideMove>(SideMove{std::move(move)});
  return way;
}

}  // namespace

std::vector<Way> ways_of(const Encoding& encoding, const std::vector<Parameter>& parameters) {
  std::vector<Way> ways;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    if (parameters[k].is_direction) continue;
    const auto& [datum, index, rate] = parameters[k].moves.front();
    if (datum != Datum::rhs && datum != Datum::range_end) continue;
    const Scale scale = scale_of(encoding.model(), parameters[k], {}, {});
    for (const int sign : {-1, 1}) {
      ways.push_back(
          way_of(encoding, k, static_cast<int>(index), {scale, sign, objective_line(encoding)}));
    }
  }
  return ways;
}

}  // namespace gnomon
