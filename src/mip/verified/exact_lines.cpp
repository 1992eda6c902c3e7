#include "mip/verified/exact_lines.hpp"

#include <algorithm>
#include <map>

#include "base/control/effort.hpp"
#include "mip/lp/exact_factor.hpp"
#include "mip/lp/prime_field.hpp"

namespace gnomon {
namespace {

/// The entries of a line that an exact solve takes as its unknowns.
enum class Support { proven_nonzero, possibly_nonzero };

bool is_in(Support support, const Ball& entry) {
  return support == Support::possibly_nonzero || entry.least_size() > 0;
}

int proven_nonzeros(const BallVector& line) {
  return static_cast<int>(std::ranges::count_if(
      line, [](const auto& entry) { return is_in(Support::proven_nonzero, entry.value); }));
}

/// Numbers the indices that occur from 0, and returns how many there are.
int close_gaps(std::vector<SparseVector>& vectors) {
  std::vector<int> used;
  for (const SparseVector& vector : vectors) {
    for (const Entry& entry : vector) used.push_back(entry.index);
  }
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (SparseVector& vector : vectors) {
    for (Entry& entry : vector)
      entry.index = static_cast<int>(std::ranges::lower_bound(used, entry.index) - used.begin());
  }
  return count(used);
}

/// Independent columns, and the unit vectors of the rows that those leave over.
Basis independent_part(const std::vector<SparseVector>& columns, int rows, Budget& budget) {
  const PrimeField field;
  PackedMatrix<std::int64_t> residues;
  for (const SparseVector& column : columns) {
    for (const auto& [i, value] : column)
      residues.push(i, field.number(to_word(mod(value, field.prime()))));
    residues.end_line();
  }
  while (residues.size() < rows) residues.end_line();  // The matrix must be square.
  Elimination<PrimeField> elimination;
  elimination.run(field, residues, budget);
  Basis basis(columns.size(), Place::at_lower);
  basis.resize(columns.size() + rows, Place::basic);
  for (const auto& pivot : elimination.pivots()) {
    basis[pivot.column] = Place::basic;
    basis[columns.size() + pivot.row] = Place::at_lower;
  }
  return basis;
}

/// Multiples of the vectors that add up to the target, each under the name of its vector. The names
/// increase. Nothing if none are found.
std::optional<Fractions> multiples_for(SparseVector target, std::vector<SparseVector> vectors,
                                       const std::vector<int>& names, Budget& budget) {
  vectors.push_back(std::move(target));
  const int equations = close_gaps(vectors);
  target = std::move(vectors.back());
  vectors.pop_back();
  Basis basis = independent_part(vectors, equations, budget);
  Fractions multiples = ExactFactor(vectors, basis, budget).solve(target);
  for (Entry& entry : multiples.numerators) {
    if (entry.index >= count(names)) return std::nullopt;
    entry.index = names[entry.index];
  }
  return multiples;
}

/// Row i of [A | -I], but for the variables that are not wanted.
template <class IsWanted>
SparseVector part_of_row(const BallProgram& lp, int i, IsWanted is_wanted) {
  SparseVector part;
  for (const Entry& entry : lp.program.rows[i].entries) {
    if (is_wanted(entry.index)) part.push_back(entry);
  }
  if (is_wanted(lp.n + i)) part.push_back({lp.n + i, -1});
  return part;
}

/// Tries the entries that are sure to be there, and then all that may be.
template <class Solve>
Fractions on_least_support(Solve solve) {
  for (const Support support : {Support::proven_nonzero, Support::possibly_nonzero}) {
    if (std::optional<Fractions> found = solve(support)) return std::move(*found);
  }
  throw Undecided();
}

Fractions noted(BallTableau& tableau, int variable, Fractions line) {
  BallVector balls;
  for (const auto& [v, value] : line.numerators)
    balls.push_back({v, Ball::of(value, line.denominator)});
  tableau.sharpen_line(variable, std::move(balls));
  return line;
}

/// Any duals that price out all the basic variables in a column give its reduced cost. Where a
/// whole network has one price, they are short although the column is not.
std::optional<Rational> reduced_cost_from_duals(const BallProgram& lp, int nonbasic,
                                                const BallVector& column, Budget& budget) {
  std::vector<int> rows;
  SparseVector costs;
  for (const auto& [v, entry] : column) {
    for (const auto& one : lp.columns[v]) rows.push_back(one.index);
    if (!lp.cost(v).is_zero()) costs.push_back({v, lp.program.columns[v].cost});
  }
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  std::vector<SparseVector> parts;
  for (const int i : rows)
    parts.push_back(part_of_row(lp, i, [&](int v) { return !entry_at(column, v).is_zero(); }));
  const std::optional<Fractions> duals = multiples_for(costs, std::move(parts), rows, budget);
  if (!duals) return std::nullopt;
  Rational reduced = nonbasic < lp.n ? lp.program.columns[nonbasic].cost : 0;
  for (const auto& [i, value] : lp.exact_column(nonbasic)) reduced -= duals->at(i) * value;
  return reduced;
}

}  // namespace

bool is_local(const BallVector& line) {
  return proven_nonzeros(line) <= effort::local_entries;
}

Fractions exact_column(BallTableau& tableau, int nonbasic) {
  const BallProgram& lp = tableau.lp();
  const SharedBalls column = tableau.column(nonbasic);
  const auto solve = [&](Support support) {
    std::vector<int> variables;
    std::vector<SparseVector> columns;
    for (const auto& [v, entry] : *column) {
      if (!is_in(support, entry)) continue;
      variables.push_back(v);
      columns.push_back(lp.exact_column(v));
    }
    return multiples_for(scaled(lp.exact_column(nonbasic), -1), std::move(columns), variables,
                         tableau.budget());
  };
  return noted(tableau, nonbasic, on_least_support(solve));
}

// The row is a sum of the equations, and the multiplier of each shows in the entry of its row sum.
Fractions exact_row(BallTableau& tableau, int basic) {
  const BallProgram& lp = tableau.lp();
  const SharedBalls row = tableau.row(basic);
  const auto is_basic = [&](int v) { return tableau.is_basic(v); };
  const Fractions multipliers = on_least_support([&](Support support) {
    std::vector<int> rows;
    for (const auto& [v, entry] : *row) {
      if (v >= lp.n && !is_basic(v) && is_in(support, entry)) rows.push_back(v - lp.n);
    }
    if (basic >= lp.n) rows.insert(std::ranges::lower_bound(rows, basic - lp.n), basic - lp.n);
    std::vector<SparseVector> parts;
    for (const int i : rows) parts.push_back(part_of_row(lp, i, is_basic));
    return multiples_for({{basic, -1}}, std::move(parts), rows, tableau.budget());
  });
  std::map<int, Integer> sums;
  for (const auto& [i, multiplier] : multipliers.numerators) {
    for (const auto& [v, value] : part_of_row(lp, i, std::not_fn(is_basic)))
      sums[v] += multiplier * value;
    tableau.budget().spend(std::ssize(lp.rows[i]) * (50 + product_ticks(multiplier, 1)));
  }
  Fractions result{{}, multipliers.denominator};
  for (auto& [v, sum] : sums) {
    if (sum != 0) result.numerators.push_back({v, std::move(sum)});
  }
  return noted(tableau, basic, std::move(result));
}

Rational exact_entry(BallTableau& tableau, int basic, int nonbasic) {
  const SharedBalls column = tableau.column(nonbasic);
  if (entry_at(*column, basic).is_zero()) return 0;
  const int in_column = proven_nonzeros(*column);
  return in_column <= effort::local_entries || in_column <= proven_nonzeros(*tableau.row(basic))
             ? exact_column(tableau, nonbasic).at(basic)
             : exact_row(tableau, basic).at(nonbasic);
}

Rational exact_reduced_cost(BallTableau& tableau, int nonbasic) {
  const BallProgram& lp = tableau.lp();
  if (const SharedBalls column = tableau.column(nonbasic); !is_local(*column)) {
    std::optional<Rational> found;
    tableau.budget().attempt(effort::short_dual_ticks * std::ssize(*column), [&](Budget& effort) {
      found = reduced_cost_from_duals(lp, nonbasic, *column, effort);
    });
    if (found) return *found;
  }
  const auto [entries, denominator] = exact_column(tableau, nonbasic);
  Integer sum = nonbasic < lp.n ? lp.program.columns[nonbasic].cost * denominator : 0;
  for (const auto& [v, entry] : entries) {
    if (v < lp.n) sum += lp.program.columns[v].cost * entry;
  }
  return {sum, denominator};
}

}  // namespace gnomon
