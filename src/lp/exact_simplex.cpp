#include "lp/exact_simplex.hpp"

#include <algorithm>

#include "lp/basis_factor.hpp"
#include "lp/dual_simplex.hpp"

namespace gnomon {
namespace {

constexpr int updates_between_factorisations = 16;

/// After this many steps without progress, Bland's rule takes over, which cannot cycle.
constexpr int patience = 20;

class ExactSimplex {
 public:
  ExactSimplex(const Program& program, Basis start, Budget& budget)
      : program_(program),
        budget_(budget),
        n_(count(program.columns)),
        m_(count(program.rows)),
        places_(std::move(start)) {
    PackedMatrix<Rational> rows;
    for (const Row& row : program.rows) {
      for (const auto& [j, value] : row.entries) rows.push(j, value);
      rows.end_line();
    }
    rows.transpose_into(columns_, n_);
    for (int i = 0; i < m_; ++i) {
      columns_.push(i, -1);
      columns_.end_line();
    }
    for (int v = 0; v < n_ + m_; ++v) {
      if (places_[v] != Place::basic) continue;
      basic_.push_back(v);
      places_[v] = Place::at_lower;
    }
    factor_.factor(columns_, basic_, budget_);
    for (const int v : basic_) places_[v] = Place::basic;
  }

  LpSolution solve() {
    compute_values();
    compute_reduced_costs();
    if (violated_position() >= 0) {
      const bool costs_shifted = make_dual_feasible();
      for (int position = 0; (position = violated_position()) >= 0;) {
        if (!dual_step(position)) return infeasible(position);
      }
      if (costs_shifted) compute_reduced_costs();
    }
    for (int variable = 0; (variable = improving_variable()) >= 0;) {
      if (!primal_step(variable)) return unbounded(variable);
    }
    return at_vertex(LpStatus::optimal);
  }

 private:
  [[nodiscard]] const Interval& bounds(int v) const { return bounds_of(program_, v); }
  [[nodiscard]] bool uses_bland() const { return stalled_ > patience; }

  /// Whether a nonbasic variable has room in this direction.
  [[nodiscard]] bool can_move(int v, int direction) const {
    if (places_[v] == Place::basic || direction == 0) return false;
    const auto& bound = bounds(v)[direction > 0 ? Side::upper : Side::lower];
    return !bound || values_[v] != *bound;
  }

  /// How far a variable must move to get within its bounds.
  [[nodiscard]] Rational correction(int v) const {
    const auto& [lower, upper] = bounds(v);
    if (lower && values_[v] < *lower) return *lower - values_[v];
    if (upper && values_[v] > *upper) return *upper - values_[v];
    return 0;
  }

  void charge() {
    budget_.spend(exact_operation_ticks * (factor_.solve_cost() + columns_.nonzeros()) / 4);
  }

  void compute_values() {
    values_.assign(n_ + m_, 0);
    std::vector<Rational> residual(m_);
    for (int v = 0; v < n_ + m_; ++v) {
      if (places_[v] == Place::basic || bounds(v).is_free()) continue;
      const Side side = places_[v] == Place::at_upper ? Side::upper : Side::lower;
      values_[v] = *bounds(v)[bounds(v)[side] ? side : opposite(side)];
      if (values_[v].sign() == 0) continue;
      for (const auto& [i, value] : columns_[v]) residual[i] -= value * values_[v];
    }
    factor_.solve(residual);
    for (int i = 0; i < m_; ++i) values_[basic_[i]] = std::move(residual[i]);
    charge();
  }

  /// The combination of the rows of [A | -I] that has these coefficients on the basic variables.
  std::vector<Rational> combination_with(std::vector<Rational> by_position) {
    factor_.solve_transposed(by_position);
    // One denominator for all the multipliers spares a gcd in each product.
    Integer denominator = 1;
    for (const Rational& value : by_position) denominator = lcm(denominator, value.denominator());
    std::vector<Integer> sums(n_);
    std::vector<Rational> result(n_ + m_);
    for (int i = 0; i < m_; ++i) {
      const Rational& multiplier = by_position[i];
      if (multiplier.sign() == 0) continue;
      const Integer whole =
          multiplier.numerator() * exact_div(denominator, multiplier.denominator());
      for (const auto& [j, value] : program_.rows[i].entries) sums[j] += whole * value;
      result[n_ + i] = -multiplier;
    }
    for (int j = 0; j < n_; ++j) {
      if (sums[j] != 0) result[j] = Rational(sums[j], denominator);
    }
    charge();
    return result;
  }

  void compute_reduced_costs() {
    std::vector<Rational> negated_costs(m_);
    for (int i = 0; i < m_; ++i) {
      if (basic_[i] < n_) negated_costs[i] = -program_.columns[basic_[i]].cost;
    }
    reduced_ = combination_with(std::move(negated_costs));
    for (int j = 0; j < n_; ++j) reduced_[j] += program_.columns[j].cost;
  }

  /// The equation Σ row·z = 0 in which this position's variable is the only basic one.
  void compute_row(int position) {
    std::vector<Rational> unit(m_);
    unit[position] = 1;
    row_ = combination_with(std::move(unit));
  }

  /// By position, how fast the basic variables fall as this variable rises.
  void compute_column(int variable) {
    column_.assign(m_, 0);
    for (const auto& [i, value] : columns_[variable]) column_[i] = value;
    factor_.solve(column_);
  }

  /// Flips what can be flipped, and shifts the other offending costs. Says whether it shifted any.
  bool make_dual_feasible() {
    bool shifted = false;
    bool flipped = false;
    for (int v = 0; v < n_ + m_; ++v) {
      if (!can_move(v, -reduced_[v].sign())) continue;
      if (bounds(v).is_finite()) {
        places_[v] = reduced_[v].sign() < 0 ? Place::at_upper : Place::at_lower;
        flipped = true;
      } else {
        reduced_[v] = 0;
        shifted = true;
      }
    }
    if (flipped) compute_values();
    return shifted;
  }

  [[nodiscard]] int violated_position() const {
    int best = -1;
    double largest = 0;
    for (int i = 0; i < m_; ++i) {
      if (bounds(basic_[i]).contains(values_[basic_[i]])) continue;
      const double size = std::abs(correction(basic_[i]).to_double());
      if (best < 0 || (uses_bland() ? basic_[i] < basic_[best] : size > largest)) {
        best = i;
        largest = size;
      }
    }
    return best;
  }

  [[nodiscard]] int improving_variable() const {
    int best = -1;
    for (int v = 0; v < n_ + m_; ++v) {
      if (!can_move(v, -reduced_[v].sign())) continue;
      if (uses_bland()) return v;
      if (best < 0 || abs(reduced_[v]) > abs(reduced_[best])) best = v;
    }
    return best;
  }

  /// Mends a violated basic variable, or returns false if nothing can.
  bool dual_step(int position) {
    const Rational needed = correction(basic_[position]);
    compute_row(position);
    int entering = -1;
    Rational least;
    for (int v = 0; v < n_ + m_; ++v) {
      if (!can_move(v, -needed.sign() * row_[v].sign())) continue;
      Rational ratio = abs(reduced_[v] / row_[v]);
      if (entering < 0 || ratio < least) {
        entering = v;
        least = std::move(ratio);
      }
    }
    if (entering < 0) return false;
    stalled_ = least.sign() == 0 ? stalled_ + 1 : 0;
    compute_column(entering);
    move(entering, -needed / row_[entering]);
    exchange(position, entering);
    return true;
  }

  /// Moves an improving variable as far as it can go, or returns false if that is for ever.
  bool primal_step(int entering) {
    const int direction = -reduced_[entering].sign();
    compute_column(entering);
    std::optional<Rational> reach;
    if (bounds(entering).is_finite()) reach = bounds(entering).width();
    int blocking = -1;
    for (int i = 0; i < m_; ++i) {
      const int drift = -direction * column_[i].sign();
      const auto& bound = bounds(basic_[i])[drift > 0 ? Side::upper : Side::lower];
      if (drift == 0 || !bound) continue;
      Rational room = abs((*bound - values_[basic_[i]]) / column_[i]);
      if (!reach || room < *reach ||
          (room == *reach && blocking >= 0 && basic_[i] < basic_[blocking])) {
        reach = std::move(room);
        blocking = i;
      }
    }
    if (!reach) return false;
    stalled_ = reach->sign() == 0 ? stalled_ + 1 : 0;
    move(entering, *reach * direction);
    if (blocking < 0) {
      places_[entering] = direction > 0 ? Place::at_upper : Place::at_lower;
    } else {
      compute_row(blocking);
      exchange(blocking, entering);
    }
    return true;
  }

  void move(int variable, const Rational& amount) {
    values_[variable] += amount;
    for (int i = 0; i < m_; ++i) values_[basic_[i]] -= column_[i] * amount;
    charge();
  }

  void exchange(int position, int entering) {
    const Rational factor = reduced_[entering] / row_[entering];
    for (int v = 0; v < n_ + m_; ++v) reduced_[v] -= factor * row_[v];
    const int leaving = std::exchange(basic_[position], entering);
    const auto& upper = bounds(leaving).upper;
    places_[leaving] = upper && values_[leaving] == *upper ? Place::at_upper : Place::at_lower;
    places_[entering] = Place::basic;
    if (factor_.updates() < updates_between_factorisations) {
      factor_.replace(position, column_);
    } else {
      factor_.factor(columns_, basic_, budget_);
    }
  }

  LpSolution at_vertex(LpStatus status) {
    values_.resize(n_);
    Rational cost = program_.cost_at(values_);
    return {status, std::move(values_), std::move(cost), std::move(reduced_),
            {},     std::move(places_)};
  }

  LpSolution infeasible(int position) {
    const Rational needed = correction(basic_[position]);
    for (Rational& rate : row_) rate *= needed.sign();
    return {LpStatus::infeasible, {}, abs(needed), std::move(row_), {}, std::move(places_)};
  }

  LpSolution unbounded(int entering) {
    const int direction = -reduced_[entering].sign();
    LpSolution solution = at_vertex(LpStatus::unbounded);
    solution.ray.resize(n_ + m_);
    solution.ray[entering] = direction;
    for (int i = 0; i < m_; ++i) solution.ray[basic_[i]] = column_[i] * -direction;
    solution.ray.resize(n_);
    return solution;
  }

  const Program& program_;
  Budget& budget_;
  int n_;
  int m_;
  PackedMatrix<Rational> columns_;
  BasisFactor<Rational> factor_;
  Basis places_;
  std::vector<int> basic_;
  std::vector<Rational> values_;
  std::vector<Rational> reduced_;
  std::vector<Rational> row_;
  std::vector<Rational> column_;
  int stalled_ = 0;
};

}  // namespace

LpSolution solve_exactly(const Program& program, const Basis& start, Budget& budget) {
  const int variables = count(start);
  for (int v = 0; v < variables; ++v) {
    if (const Interval& bounds = bounds_of(program, v); bounds.is_empty()) {
      return {LpStatus::infeasible, {}, -bounds.width(), Point(variables), {}, start};
    }
  }
  return ExactSimplex(program, start, budget).solve();
}

LpSolution solve_lp(const Program& program, Budget& budget) {
  Basis start = slack_basis(program);
  for (int j = 0; j < count(program.columns); ++j) {
    if (!program.columns[j].bounds.lower) start[j] = Place::at_upper;
  }
  DualSimplex simplex(program, start, budget);
  simplex.solve();
  return solve_exactly(program, simplex.basis(), budget);
}

}  // namespace gnomon
