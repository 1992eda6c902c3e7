#include "mip/parametric_lp/exact_tableau.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "base/number/sums.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr int entry_overhead_bits = 400;

}  // namespace

Box box_of(const Program& program) {
  Box box;
  box.reserve(program.columns.size());
  for (const Column& column : program.columns) box.push_back(column.bounds);
  return box;
}

ExactLp::ExactLp(const Program& of, Budget& paying)
    : program(of),
      columns(of.by_column()),
      scales(scale_matrix(of).units),
      budget(paying),
      near_sums(count(scales)),
      sums_(columns.size()) {
  touched_.reserve(count(columns));
}

Fractions ExactLp::combination(const Fractions& by_row, const std::function<bool(int)>& is_wanted) {
  const int n = count(columns);
  Ticks terms = 0;
  for (const auto& [i, multiplier] : by_row.numerators) {
    for (const auto& [j, value] : program.rows[i].entries) {
      if (!is_wanted(j)) continue;
      sums_[j].add(multiplier, value);
      touched_.insert(j);
    }
    terms += count(program.rows[i].entries);
  }
  Fractions result{{}, by_row.denominator};
  result.numerators.reserve(2 * by_row.numerators.size());
  touched_.drain_upward([&](int j) {
    if (Integer sum = sums_[j].take(); sum != 0) result.numerators.push_back({j, std::move(sum)});
  });
  for (const auto& [i, multiplier] : by_row.numerators) {
    if (is_wanted(n + i)) result.numerators.push_back({n + i, -multiplier});
  }
  budget.spend(terms * (5 + bit_length(by_row.denominator) / 16));
  return result;
}

SparseVector ExactLp::column(int variable) const {
  const int n = count(columns);
  return variable < n ? columns[variable] : SparseVector{{variable - n, -1}};
}

ExactTableau::ExactTableau(ExactLp& lp, std::shared_ptr<const Box> box, Basis& basis)
    : lp_(lp), box_(std::move(box)), factor_(lp.columns, basis, lp.budget), basis_(basis) {}

SharedVector ExactTableau::line_of(int variable) {
  if (const auto kept = kept_.find(variable); kept != kept_.end()) return kept->second;
  const auto is_in_row = [&](int v) {
    return basis_[v] == Place::basic ? v == variable : v >= count(*box_) || !(*box_)[v].is_point();
  };
  SharedVector line = basis_[variable] != Place::basic
                          ? completed({{{variable, 1}}})
                          : std::make_shared<const FilteredVector>(lp_.combination(
                                factor_.solve_transposed({{variable, 1}}), is_in_row));
  if (kept_bits_ > effort::most_kept_tableau_bits) {
    kept_.clear();
    kept_bits_ = 0;
  }
  kept_bits_ +=
      std::ssize(line->near) * (entry_overhead_bits + bit_length(line->exact.denominator));
  return kept_[variable] = std::move(line);
}

SharedVector ExactTableau::completed(const Fractions& nonbasic) {
  SparseVector load;
  for (const auto& [v, value] : nonbasic.numerators) {
    for (const auto& [i, entry] : lp_.column(v)) load.push_back({i, -entry * value});
  }
  Fractions all = factor_.solve(load);
  SparseVector& entries = all.numerators;
  const auto basics = std::ssize(entries);
  for (const auto& [v, value] : nonbasic.numerators)
    entries.push_back({v, value * all.denominator});
  std::ranges::inplace_merge(entries, entries.begin() + basics, {}, &Entry::index);
  all.denominator *= nonbasic.denominator;
  ProductSum cost;
  for (const auto& [v, value] : entries) {
    if (v < count(lp_.columns)) cost.add(lp_.program.columns[v].cost, value);
  }
  if (Integer sum = cost.take(); sum != 0)
    entries.insert(entries.begin(), {cost_index, std::move(sum)});
  return std::make_shared<const FilteredVector>(std::move(all));
}

Fractions ExactTableau::reduced_costs() {
  SparseVector basic_costs;
  SparseVector other_costs;
  for (auto& entry : lp_.program.costs())
    (basis_[entry.index] == Place::basic ? basic_costs : other_costs).push_back(std::move(entry));
  Fractions reduced = lp_.combination(factor_.solve_transposed(basic_costs),
                                      [&](int v) { return basis_[v] != Place::basic; });
  reduced.numerators = combination(-1, reduced.numerators, reduced.denominator, other_costs);
  return reduced;
}

}  // namespace gnomon
