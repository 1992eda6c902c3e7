#include "mip/lp/exact_vertex.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"
#include "base/number/sums.hpp"

namespace gnomon {
namespace {

Ticks gcd_ticks(const Integer& value) {
  return 10 * Ticks{bit_length(value)} + 2 * product_ticks(value, value);
}

}  // namespace

ExactVertex::ExactVertex(const Program& program, Basis basis, Budget& budget)
    : program_(program),
      budget_(budget),
      n_(count(program.columns)),
      columns_(program.by_column()),
      basis_(std::move(basis)) {
  budget.spend(50 * Ticks{n_} + 15 * program.nonzeros());
  factor();
}

void ExactVertex::factor() {
  factor_.emplace(columns_, basis_, budget_);
  for (int v = 0; v < count(basis_); ++v) {
    const Interval& bounds = bounds_of(program_, v);
    if (is_basic(v) || (bounds.is_finite() && !bounds.is_point())) continue;
    basis_[v] = bounds.upper && !bounds.lower ? Place::at_upper : Place::at_lower;
  }
}

bool ExactVertex::can_move(int variable, int direction) const {
  if (is_basic(variable) || direction == 0) return false;
  const Interval& bounds = bounds_of(program_, variable);
  if (bounds.is_free()) return true;
  return (direction > 0) == (basis_[variable] == Place::at_lower) && !bounds.is_point();
}

Integer ExactVertex::resting_value(int variable) const {
  const Side side = basis_[variable] == Place::at_upper ? Side::upper : Side::lower;
  return bounds_of(program_, variable)[side].value_or(0);
}

const DenseFractions& ExactVertex::values() {
  if (values_) return *values_;
  std::vector<Integer> values(basis_.size());
  std::vector<Integer> residual(program_.rows.size());
  for (int v = 0; v < count(basis_); ++v) {
    if (is_basic(v) || (values[v] = resting_value(v)) == 0) continue;
    if (v >= n_) {
      residual[v - n_] += values[v];
    } else {
      for (const auto& [i, entry] : columns_[v]) residual[i] -= entry * values[v];
    }
  }
  Fractions solved = factor_->solve(sparse(residual));
  const Ticks ticks = 2 * product_ticks(solved.denominator, 1);
  for (Integer& value : values) value *= solved.denominator;
  for (auto& [v, value] : solved.numerators) values[v] = std::move(value);
  corrections_.assign(basis_.size(), 0);
  for (int v = 0; v < count(basis_); ++v) {
    budget_.spend(ticks);
    if (!is_basic(v)) continue;
    for (const Side side : {Side::lower, Side::upper}) {
      const auto& bound = bounds_of(program_, v)[side];
      if (!bound) continue;
      const Integer end = *bound * solved.denominator;
      if (side == Side::lower ? values[v] < end : values[v] > end)
        corrections_[v] = end - values[v];
    }
  }
  return values_.emplace(DenseFractions{std::move(values), std::move(solved.denominator)});
}

Integer ExactVertex::distance(int variable, Side side) {
  const auto& [numerators, denominator] = values();
  budget_.spend(2 * product_ticks(denominator, 1));
  return *bounds_of(program_, variable)[side] * denominator - numerators[variable];
}

const Integer& ExactVertex::correction(int variable) {
  values();
  return corrections_[variable];
}

/// By nonbasic variable: the rows of [A | -I] times the multipliers, plus the costs times a weight.
std::vector<Integer> ExactVertex::combination(const SparseVector& multipliers,
                                              const Integer& cost_weight) {
  std::vector<const Integer*> by_row(program_.rows.size());
  Ticks ticks = 0;
  for (const auto& [i, multiplier] : multipliers) {
    by_row[i] = &multiplier;
    ticks = std::max(ticks, product_ticks(multiplier, 1));
  }
  std::vector<Integer> result(basis_.size());
  ProductSum sum;
  for (int v = 0; v < count(basis_); ++v) {
    if (is_basic(v)) continue;
    if (!shifted_costs_.empty()) sum.add(shifted_costs_[v], cost_weight);
    if (v < n_) {
      if (shifted_costs_.empty()) sum.add(program_.columns[v].cost, cost_weight);
      for (const auto& [i, entry] : columns_[v]) {
        if (by_row[i] != nullptr) sum.add(*by_row[i], entry);
      }
      budget_.spend(ticks * (1 + std::ssize(columns_[v])));
    } else if (by_row[v - n_] != nullptr) {
      sum.add(*by_row[v - n_], -1);
    }
    result[v] = sum.take();
  }
  return result;
}

const DenseFractions& ExactVertex::reduced() {
  if (reduced_) return *reduced_;
  SparseVector negated_costs;
  for (int v = 0; v < (shifted_costs_.empty() ? n_ : count(basis_)); ++v) {
    const Integer& cost = shifted_costs_.empty() ? program_.columns[v].cost : shifted_costs_[v];
    if (is_basic(v) && cost != 0) negated_costs.push_back({v, -cost});
  }
  const auto [multipliers, denominator] = factor_->solve_transposed(negated_costs);
  return reduced_.emplace(DenseFractions{combination(multipliers, denominator), denominator});
}

Fractions ExactVertex::row(int variable) {
  const auto [multipliers, denominator] = factor_->solve_transposed({{variable, 1}});
  std::vector<Integer> entries = combination(multipliers, 0);
  entries[variable] = denominator;
  return {sparse(entries), denominator};
}

Fractions ExactVertex::column(int variable) {
  return variable < n_ ? factor_->solve(columns_[variable]) : factor_->solve({{variable - n_, -1}});
}

void ExactVertex::move_to(Basis basis) {
  if (basis == basis_) return;
  basis_ = std::move(basis);
  values_.reset();
  reduced_.reset();
  factor();
}

void ExactVertex::flip(int variable) {
  basis_[variable] = basis_[variable] == Place::at_lower ? Place::at_upper : Place::at_lower;
  values_.reset();
}

// A step of length zero leaves the values or the reduced costs as they are.
void ExactVertex::exchange(int entering, int leaving, Side side) {
  assert(!is_basic(entering) && is_basic(leaving));
  if (values_ && distance(leaving, side) != 0) values_.reset();
  if (reduced_ && reduced_->numerators[entering] != 0) reduced_.reset();
  basis_[entering] = Place::basic;
  basis_[leaving] = side == Side::upper ? Place::at_upper : Place::at_lower;
  factor();
}

void ExactVertex::shift_costs(std::span<const int> variables) {
  if (variables.empty()) return;
  const auto& [rates, denominator] = reduced();
  shifted_costs_.assign(basis_.size(), 0);
  for (int j = 0; j < n_; ++j) shifted_costs_[j] = program_.columns[j].cost * denominator;
  for (const int v : variables) shifted_costs_[v] -= rates[v];
  for (const int v : variables) reduced_->numerators[v] = 0;
  reduced_->denominator = 1;
}

void ExactVertex::restore_costs() {
  if (!shifted_costs_.empty()) reduced_.reset();
  shifted_costs_.clear();
}

// What a numerator shares with the denominator divides what the product of its batch does, which is
// mostly short. Where it is not, the batch has cost more than it saved, and the next is skipped.
std::vector<Rational> in_lowest_terms(std::span<const Integer> numerators,
                                      const Integer& denominator, Budget& budget) {
  if (denominator == 1) return {numerators.begin(), numerators.end()};
  std::vector<Rational> result(numerators.size());
  const int bits = bit_length(denominator);
  std::vector<int> batch;
  for (int next = 0, skipped = 0; next < count(numerators);) {
    for (batch.clear(); next < count(numerators) && count(batch) < effort::gcd_batch; ++next) {
      if (numerators[next] != 0) batch.push_back(next);
    }
    Integer candidate = denominator;
    if (bits >= effort::batched_gcd_bits && skipped-- == 0) {
      Integer product = 1;
      for (const int k : batch) {
        product = mod(product * numerators[k], denominator);
        budget.spend(2 * product_ticks(denominator, denominator));
      }
      candidate = gcd(product, denominator);
      skipped = 2 * bit_length(candidate) > bits ? 4 : 0;
    }
    for (const int k : batch) {
      budget.spend(gcd_ticks(candidate));
      const Integer shared = gcd(numerators[k], candidate);
      result[k] = RationalAccess::in_lowest_terms(exact_div(numerators[k], shared),
                                                  exact_div(denominator, shared));
    }
  }
  return result;
}

}  // namespace gnomon
