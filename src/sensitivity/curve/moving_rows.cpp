#include "sensitivity/curve/moving_rows.hpp"

#include <cassert>

namespace gnomon {
namespace {

/// A domain looks at a row only after some bound in it changes, and may round a long one outward.
bool deduce_exactly(const Program& program, const Row& row, std::vector<BoundChange>& deduced) {
  const Interval range = program.range_of(row.entries);
  for (const Side side : {Side::lower, Side::upper}) {
    if (!row.sides[side]) continue;
    const Integer room =
        (*row.sides[side] - *range[opposite(side)]) * (side == Side::upper ? 1 : -1);
    if (room < 0) return false;
    for (const auto& [j, value] : row.entries) {
      if (!program.columns[j].integer) continue;
      const Side limited = value > 0 ? side : opposite(side);
      const Integer reach = floor_div(room, abs(value)) * (limited == Side::upper ? 1 : -1);
      deduced.push_back({j, limited, *program.columns[j].bounds[opposite(limited)] + reach});
    }
  }
  return true;
}

}  // namespace

SideMove take_out_column(Program& program, int column, const Rational& rate) {
  SideMove move;
  for (int i = 0; i < count(program.rows); ++i) {
    auto& [entries, sides] = program.rows[i];
    const Rational speed = -coefficient(entries, column) * rate;
    if (speed != 0) move.push_back({i, sides.lower ? speed : 0, sides.upper ? speed : 0});
    std::erase_if(entries, [&](const Entry& entry) { return entry.index == column; });
    for (Entry& entry : entries) entry.index -= entry.index > column ? 1 : 0;
  }
  program.columns.erase(program.columns.begin() + column);
  return move;
}

Program with_integers_at(Program program, const Point& point) {
  for (int j = 0; j < count(program.columns); ++j) {
    if (program.columns[j].integer)
      program.columns[j].bounds = Interval::point(point[j].numerator());
  }
  return program;
}

bool propagate_over(const Span& range, Axis axis, const SideMove& move, Program program,
                    NodeLp& lp) {
  assert(!range.is_empty() && !range.end.is_infinite);
  std::vector<BoundChange> deduced;
  for (const RowMove& one : move) {
    if (one.row >= count(program.rows)) break;
    Row& row = program.rows[one.row];
    for (const Side side : {Side::lower, Side::upper}) {
      const int outward = side == Side::upper ? 1 : -1;
      const Rational rate = one[side] * outward;
      if (rate == 0) continue;
      const Rational shift = rate * (rate > 0 ? axis.last(range) : range.begin.t);
      *row.sides[side] +=
          (rate < 0 && range.begin.is_after ? shift.ceil() - 1 : shift.floor()) * outward;
    }
    if (!deduce_exactly(program, row, deduced)) return false;
  }
  lp.reset(program);
  if (!lp.tighten(deduced)) return false;
  lp.settle_root();
  return true;
}

}  // namespace gnomon
