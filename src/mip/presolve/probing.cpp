#include "mip/presolve/probing.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"

namespace gnomon {
namespace {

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

/// Adds an equation for each binary column that follows this one both ways.
bool tie_followers(int column, const Prober::Consequences& high, const Prober::Consequences& low,
                   std::vector<bool>& is_tied, Program& program) {
  bool changed = false;
  for (const Literal excluded : high.conflicts) {
    const int j = column_of(excluded);
    const Literal implied = literal(j, opposite(value_of(excluded)));
    if (is_tied[j] || !is_binary(program.columns[j]) ||
        !std::ranges::binary_search(low.conflicts, implied))
      continue;
    const int sign = value_of(implied) == Side::upper ? -1 : 1;
    const Integer sum = *program.columns[column].bounds.upper +
                        sign * *program.columns[j].bounds[value_of(implied)];
    program.rows.push_back({combination(1, {{column, 1}}, sign, {{j, 1}}), Interval::point(sum)});
    is_tied[j] = is_tied[column] = changed = true;
  }
  return changed;
}

/// The binary columns, those first that can move the most rows with other kinds of column.
std::vector<int> probing_order(const Program& program) {
  std::vector<int> mixed_rows(program.columns.size());
  for (const Row& row : program.rows) {
    const auto is_plain = [&](const Entry& entry) {
      return is_binary(program.columns[entry.index]) && abs(entry.value) == 1;
    };
    if (std::ranges::all_of(row.entries, is_plain)) continue;
    for (const Entry& entry : row.entries) ++mixed_rows[entry.index];
  }
  std::vector<int> order;
  for (int j = 0; j < count(program.columns); ++j) {
    if (is_binary(program.columns[j])) order.push_back(j);
  }
  std::ranges::stable_sort(order, std::greater(), [&](int j) { return mixed_rows[j]; });
  return order;
}

}  // namespace

Prober::Prober(const Program& program, Budget& budget)
    : domain_(program, Propagation::every_column, budget), known_(2 * program.columns.size()) {
  for (const Column& column : program.columns) is_binary_.push_back(gnomon::is_binary(column));
}

const Prober::Consequences& Prober::of(Literal probed) {
  if (!known_[probed]) known_[probed] = std::make_unique<Consequences>(probe(probed));
  return *known_[probed];
}

bool Prober::exclude(Literal impossible) {
  const int j = column_of(impossible);
  const Side side = value_of(impossible);
  return domain_.tighten({j, side, side == Side::upper ? domain_.lower(j) : domain_.upper(j)}) &&
         domain_.propagate();
}

Prober::Consequences Prober::probe(Literal probed) {
  Consequences found;
  const std::size_t mark = domain_.mark();
  const int column = column_of(probed);
  const Side value = value_of(probed);
  const Integer bound = value == Side::upper ? domain_.upper(column) : domain_.lower(column);
  found.is_impossible = !domain_.tighten({column, opposite(value), bound}) || !domain_.propagate();
  if (!found.is_impossible) found.bounds = domain_.changes_since(mark + 1);
  domain_.undo(mark);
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

bool tighten_by_probing(Program& program, Budget& budget, Ties ties) {
  assert(program.is_boxed());
  Measurement measurement(budget, Activity::probing);
  const Ticks last = budget.spent() + effort::most_probing_ticks_per_nonzero * program.nonzeros();
  const Ticks patience =
      effort::idle_probing_ticks + effort::idle_probing_ticks_per_nonzero * program.nonzeros();
  Ticks end = budget.spent() + patience;
  Prober prober(program, budget);
  const std::vector<SparseVector> by_column = program.by_column();
  std::vector<bool> is_tied(program.columns.size());
  bool changed = false;
  for (const int j : probing_order(program)) {
    if (budget.spent() > std::min(end, last)) break;
    if (prober.domain().is_fixed(j) || !is_binary(program.columns[j]) || is_tied[j]) continue;
    const std::array literals{literal(j, Side::upper), literal(j, Side::lower)};
    const std::array<Prober::Consequences, 2> after{prober.probe(literals[0]),
                                                    prober.probe(literals[1])};
    budget.spend(20 * (std::ssize(after[0].bounds) + std::ssize(after[1].bounds)));
    bool found = after[0].is_impossible || after[1].is_impossible;
    if (found && !prober.exclude(literals[after[0].is_impossible ? 0 : 1])) {
      Interval& bounds = program.columns[j].bounds;
      std::swap(bounds.lower, bounds.upper);
      return true;
    }
    if (!found) {
      found = apply_common_bounds(after[0].bounds, after[1].bounds, program);
      for (const Entry& entry : by_column[j]) {
        Row& row = program.rows[entry.index];
        for (const int side : {0, 1}) {
          if (row.sides.is_finite() || row.sides.is_free() || after[side].bounds.empty()) continue;
          budget.spend(10 * std::ssize(row.entries));
          found = take_up_slack(row, literals[side], after[side].bounds, program) || found;
        }
      }
      if (ties == Ties::wanted && is_binary(program.columns[j]))
        found = tie_followers(j, after[0], after[1], is_tied, program) || found;
    }
    if (found) end = std::min(end + effort::probing_ticks_per_find, budget.spent() + patience);
    if (found) measurement.gain();
    changed = changed || found;
  }
  for (const BoundChange& change : prober.domain().changes_since(0)) {
    Interval& bounds = program.columns[change.column].bounds;
    if (bounds.is_tightened_by(change.side, change.bound)) bounds[change.side] = change.bound;
  }
  return changed;
}

}  // namespace gnomon
