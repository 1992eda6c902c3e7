#include "sensitivity/prices/path_domain.hpp"

namespace gnomon {
namespace {

/// Puts the moved row where it is loosest.
Program& loosened(Program& program, const Perturbation& delta, const Span& range) {
  const RowMove& move = delta.row();
  for (const Side side : {Side::lower, Side::upper}) {
    const int outward = side == Side::upper ? 1 : -1;
    const Rational rate = move[side] * outward;
    if (rate == 0) continue;
    const Rational shift = rate * (rate > 0 ? delta.axis().last(range) : range.begin.t);
    const Integer room = rate < 0 && range.begin.is_after ? shift.ceil() - 1 : shift.floor();
    *program.rows[move.row].sides[side] += room * outward;
  }
  return program;
}

/// A domain looks at a row only after some bound in it changes, and may round a long one outward.
bool apply_exactly(const Program& program, const Row& row, Domain& domain) {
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
      if (!domain.tighten({j, limited, *program.columns[j].bounds[opposite(limited)] + reach}))
        return false;
    }
  }
  return domain.propagate();
}

}  // namespace

PathDomain::PathDomain(Program program, const Perturbation& delta, const Span& range,
                       bool propagates, Budget& budget)
    : domain_(loosened(program, delta, range),
              propagates ? Propagation::integer_columns : Propagation::none, budget),
      is_empty_(!apply_exactly(program, program.rows[delta.row().row], domain_)) {
  budget.spend(20 * program.nonzeros());
}

bool PathDomain::visit(const Path& path) {
  if (is_empty_) return false;
  std::vector<const Path*> descent;
  for (const Path* step = &path; *step; step = &(*step)->parent) descent.push_back(step);
  std::size_t shared = 0;
  for (; shared < levels_.size() && !descent.empty() && levels_[shared].path == *descent.back();
       ++shared)
    descent.pop_back();
  if (shared < levels_.size()) domain_.undo(levels_[shared].mark);
  levels_.resize(shared);
  for (; !descent.empty(); descent.pop_back()) {
    const Path& step = *descent.back();
    const std::size_t mark = domain_.mark();
    if (!domain_.tighten(step->change) || !domain_.propagate()) {
      domain_.undo(mark);
      return false;
    }
    levels_.push_back({step, mark});
  }
  return true;
}

}  // namespace gnomon
