#include "presolve/probing.hpp"

#include <algorithm>

namespace gnomon {
namespace {

constexpr Ticks probing_ticks_per_nonzero = 500;

bool comes_before(const BoundChange& a, const BoundChange& b) {
  return std::pair(a.column, a.side) < std::pair(b.column, b.side);
}

/// A bound that holds whichever value the binary column takes.
bool apply_common_bounds(const std::vector<BoundChange>& one, const std::vector<BoundChange>& other,
                         Program& program) {
  bool changed = false;
  for (const BoundChange& change : one) {
    const auto twin = std::lower_bound(other.begin(), other.end(), change, comes_before);
    if (twin == other.end() || comes_before(change, *twin)) continue;
    const Integer& weaker =
        (change.side == Side::lower) == (change.bound < twin->bound) ? change.bound : twin->bound;
    Column& column = program.columns[change.column];
    if (!column.integer || !column.bounds.is_tightened_by(change.side, weaker)) continue;
    column.bounds[change.side] = weaker;
    changed = true;
  }
  return changed;
}

/// If the literal leaves a row with one side slack to spare, that slack can be taken away for
/// this value of the column, which tightens the relaxation and keeps every solution.
bool take_up_slack(Row& row, Literal literal, const std::vector<BoundChange>& bounds,
                   const Program& program) {
  const int column = column_of(literal);
  const Side side = row.sides.upper ? Side::upper : Side::lower;
  const Integer& value = *program.columns[column].bounds[value_of(literal)];
  Integer extreme;
  for (const auto& [j, weight] : row.entries) {
    const BoundChange wanted{j, weight > 0 ? side : opposite(side), 0};
    const auto implied = std::lower_bound(bounds.begin(), bounds.end(), wanted, comes_before);
    const bool is_implied = implied != bounds.end() && !comes_before(wanted, *implied);
    extreme += weight * (j == column ? value
                                     : (is_implied ? implied->bound
                                                   : *program.columns[j].bounds[wanted.side]));
  }
  const Integer spare = *row.sides[side] - extreme;
  if (spare.sign() != (side == Side::upper ? 1 : -1)) return false;
  // Add spare · (1 at this value of the column, and 0 at the other).
  const Integer rate = value_of(literal) == Side::upper ? spare : -spare;
  if (abs(coefficient(row.entries, column) + rate) > abs(coefficient(row.entries, column)))
    return false;
  row.entries = combination(1, row.entries, rate, {{column, 1}});
  *row.sides[side] += rate * value - spare;
  return true;
}

}  // namespace

Prober::Prober(const Program& program, Budget& budget)
    : domain_(program, Propagation::every_column, budget), known_(2 * program.columns.size()) {
  for (const Column& column : program.columns)
    is_binary_.push_back(column.integer && column.bounds.width() == 1);
}

const Prober::Consequences& Prober::of(Literal probed) {
  if (known_[probed]) return *known_[probed];
  Consequences& found = known_[probed].emplace();
  const int column = column_of(probed);
  const Side value = value_of(probed);
  const Integer bound = value == Side::upper ? domain_.upper(column) : domain_.lower(column);
  found.is_impossible = !domain_.tighten({column, opposite(value), bound}) || !domain_.propagate();
  if (!found.is_impossible) found.bounds = domain_.changes_since(1);
  domain_.undo(0);
  std::ranges::sort(found.bounds, comes_before);
  const auto is_same = [](const BoundChange& a, const BoundChange& b) {
    return !comes_before(a, b);
  };
  found.bounds.erase(std::unique(found.bounds.begin(), found.bounds.end(), is_same),
                     found.bounds.end());
  for (const BoundChange& change : found.bounds) {
    if (is_binary_[change.column]) found.conflicts.push_back(literal(change.column, change.side));
  }
  return found;
}

bool tighten_by_probing(Program& program, Budget& budget) {
  const Ticks end = budget.spent() + probing_ticks_per_nonzero * program.nonzeros();
  Prober prober(program, budget);
  const std::vector<SparseVector> by_column = program.by_column();
  bool changed = false;
  for (int j = 0; j < count(program.columns) && budget.spent() < end; ++j) {
    Interval& bounds = program.columns[j].bounds;
    if (!prober.is_binary(j) || bounds.width() != 1) continue;
    const auto& high = prober.of(literal(j, Side::upper));
    const auto& low = prober.of(literal(j, Side::lower));
    if (high.is_impossible || low.is_impossible) {
      bounds = {*bounds.lower + (low.is_impossible ? 1 : 0),
                *bounds.upper - (high.is_impossible ? 1 : 0)};
      changed = true;
      continue;
    }
    changed = apply_common_bounds(high.bounds, low.bounds, program) || changed;
    for (const Entry& entry : by_column[j]) {
      Row& row = program.rows[entry.index];
      for (const Literal one : {literal(j, Side::upper), literal(j, Side::lower)}) {
        if (row.sides.is_finite() || row.sides.is_free() || prober.of(one).bounds.empty()) continue;
        budget.spend(10 * std::ssize(row.entries));
        changed = take_up_slack(row, one, prober.of(one).bounds, program) || changed;
      }
    }
  }
  return changed;
}

}  // namespace gnomon
