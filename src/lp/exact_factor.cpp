#include "lp/exact_factor.hpp"

#include <algorithm>

namespace gnomon {

ExactFactor::ExactFactor(std::span<const SparseVector> columns, Basis& basis, Budget& budget)
    : budget_(budget), position_(basis.size(), -1) {
  const int n = count(columns);
  PackedMatrix<Rational> lines;
  for (int v = 0; v < count(basis); ++v) {
    if (v >= n) {
      lines.push(v - n, -1);
    } else if (basis[v] == Place::basic) {
      for (const auto& [i, value] : columns[v]) lines.push(i, value);
    }
    lines.end_line();
    if (basis[v] != Place::basic) continue;
    basic_.push_back(v);
    basis[v] = Place::at_lower;
  }
  factor_.factor(lines, basic_, budget);
  for (int k = 0; k < count(basic_); ++k) {
    basis[basic_[k]] = Place::basic;
    position_[basic_[k]] = k;
  }
}

Fractions ExactFactor::solve(const SparseVector& by_row) {
  std::vector<Rational> dense(basic_.size());
  for (const auto& [i, value] : by_row) dense[i] = value;
  factor_.solve(dense);
  budget_.spend(10 * factor_.solve_cost());
  Fractions result = Fractions::of(dense);
  for (Entry& entry : result.numerators) entry.index = basic_[entry.index];
  std::ranges::sort(result.numerators, {}, &Entry::index);
  return result;
}

Fractions ExactFactor::solve_transposed(const SparseVector& by_variable) {
  std::vector<Rational> dense(basic_.size());
  for (const auto& [v, value] : by_variable) dense[position_[v]] = value;
  factor_.solve_transposed(dense);
  budget_.spend(10 * factor_.solve_cost());
  return Fractions::of(dense);
}

}  // namespace gnomon
