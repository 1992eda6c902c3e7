#include "lp/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "lp/scaling.hpp"
#include "lp/vector_kernels.hpp"

namespace gnomon {
namespace {

constexpr double primal_tolerance = 1e-8;
constexpr double dual_tolerance = 1e-9;
constexpr double perturbation = 1e-7;
constexpr int stalled_steps = 30;

/// How much farther than the data a stand-in for an infinite bound lies.
constexpr double far_away = 1e5;

bool prefers_dense(const Program& program) {
  const std::int64_t cells = std::int64_t{count(program.rows)} * count(program.columns);
  return cells <= 100'000 || (cells <= 1'000'000 && cells <= 10 * program.nonzeros());
}

/// A repeatable stand-in for a random number in [1, 2).
double jitter(int index) {
  const double golden = 0.6180339887498949 * index;
  return 1 + (golden - std::floor(golden));
}

}  // namespace

DualSimplex::DualSimplex(const Program& program, const Basis& start, Budget& budget, Kernel kernel)
    : budget_(budget), n_(count(program.columns)), m_(count(program.rows)) {
  auto [rows, units] = scale_matrix(program);
  units_ = std::move(units);
  set_initial_bounds(program, rows);
  const bool dense = kernel == Kernel::automatic ? prefers_dense(program) : kernel == Kernel::dense;
  tableau_ = (dense ? make_dense_tableau : make_sparse_tableau)(std::move(rows), n_, budget);
  for (auto* by_position : {&state_.basic_value, &state_.basic_lower, &state_.basic_upper}) {
    by_position->resize(m_);
  }
  for (auto* by_slot : {&state_.slot_value, &state_.reduced, &state_.direction, &state_.range}) {
    by_slot->resize(n_);
  }
  violations_.resize(m_ + 1);
  costs_.resize(n_ + m_);
  load(start);
  set_costs(program);
  budget.spend(10 * (program.nonzeros() + n_ + m_));
}

void DualSimplex::set_initial_bounds(const Program& program, const PackedMatrix<double>& rows) {
  const auto scaled = [&](int v, const Integer& bound) { return approximate(bound) / units_[v]; };
  double radius = 1;
  for (int v = 0; v < n_ + m_; ++v) {
    for (const Side side : {Side::lower, Side::upper}) {
      const auto& bound = bounds_of(program, v)[side];
      if (bound) radius = std::max(radius, std::abs(scaled(v, *bound)));
    }
  }
  state_.lower.resize(n_ + m_);
  state_.upper.resize(n_ + m_);
  for (int v = 0; v < n_ + m_; ++v) {
    const Interval& bounds = bounds_of(program, v);
    double beyond = far_away * radius;
    if (v >= n_) {
      beyond = 1 + radius;
      for (const auto& [j, value] : rows[v - n_]) {
        beyond += 2 * std::abs(value) * std::max(-state_.lower[j], state_.upper[j]);
      }
    }
    state_.lower[v] = bounds.lower ? scaled(v, *bounds.lower) : -beyond;
    state_.upper[v] = bounds.upper ? scaled(v, *bounds.upper) : beyond;
  }
}

void DualSimplex::load(const Basis& basis) {
  tableau_->rebuild(basis);
  adopt(basis);
}

void DualSimplex::move_to(const Basis& basis) {
  if (lost_accuracy_ || !tableau_->pivot_to(basis)) tableau_->rebuild(basis);
  adopt(basis);
}

/// Computes the values and the reduced costs for the tableau's partition.
void DualSimplex::adopt(const Basis& basis) {
  const Partition& partition = tableau_->partition();
  for (int i = 0; i < m_; ++i) {
    state_.basic_value[i] = 0;
    state_.basic_lower[i] = state_.lower[partition.basic[i]];
    state_.basic_upper[i] = state_.upper[partition.basic[i]];
  }
  state_.pending.clear();
  for (int s = 0; s < n_; ++s) {
    state_.slot_value[s] = 0;
    state_.direction[s] = basis[partition.nonbasic[s]] == Place::at_upper ? -1 : 1;
  }
  compute_reduced_costs(perturbed_costs_.empty() ? costs_ : perturbed_costs_);
  apply_pending();
  lost_accuracy_ = false;
}

Basis DualSimplex::basis() const {
  Basis basis(n_ + m_, Place::basic);
  for (int s = 0; s < n_; ++s) {
    basis[tableau_->partition().nonbasic[s]] =
        state_.direction[s] < 0 ? Place::at_upper : Place::at_lower;
  }
  return basis;
}

void DualSimplex::set_costs(const Program& program) {
  double largest = 0;
  for (int j = 0; j < n_; ++j) {
    costs_[j] = approximate(program.columns[j].cost) * units_[j];
    largest = std::max(largest, std::abs(costs_[j]));
  }
  cost_unit_ = largest > 0 ? power_of_two_near(largest) / 64 : 1;
  for (double& cost : costs_) cost /= cost_unit_;
  compute_reduced_costs(costs_);
}

void DualSimplex::compute_reduced_costs(const std::vector<double>& costs) {
  const Partition& partition = tableau_->partition();
  basic_costs_.resize(m_);
  for (int i = 0; i < m_; ++i) basic_costs_[i] = costs[partition.basic[i]];
  for (int s = 0; s < n_; ++s) state_.reduced[s] = costs[partition.nonbasic[s]];
  tableau_->add_rows(basic_costs_, state_.reduced);
  for (int s = 0; s < n_; ++s) settle(s, state_.direction[s] < 0);
  state_.cost = 0;
  for (int s = 0; s < n_; ++s) state_.cost += state_.reduced[s] * state_.slot_value[s];
}

/// Moves a nonbasic variable to the bound that its reduced cost asks for, if it asks for one.
void DualSimplex::settle(int slot, bool prefers_upper) {
  const int variable = tableau_->partition().nonbasic[slot];
  const double reduced = state_.reduced[slot];
  const bool upper = std::abs(reduced) > dual_tolerance ? reduced < 0 : prefers_upper;
  const double target = upper ? state_.upper[variable] : state_.lower[variable];
  state_.range[slot] = state_.upper[variable] - state_.lower[variable];
  state_.direction[slot] = state_.range[slot] == 0 ? 0 : (upper ? -1 : 1);
  if (const double move = target - state_.slot_value[slot]; move != 0) {
    state_.pending.push_back({slot, move});
    state_.slot_value[slot] = target;
    state_.cost += reduced * move;
  }
}

void DualSimplex::set_bounds(int column, double lower, double upper) {
  lower /= units_[column];
  upper /= units_[column];
  state_.lower[column] = lower;
  state_.upper[column] = upper;
  if (const int at = location(column); at < 0) {
    state_.basic_lower[~at] = lower;
    state_.basic_upper[~at] = upper;
  } else {
    settle(at, upper - state_.slot_value[at] < state_.slot_value[at] - lower);
  }
}

void DualSimplex::apply_pending() {
  if (state_.pending.empty()) return;
  tableau_->add_columns(state_.pending, state_.basic_value);
  state_.pending.clear();
}

Hint DualSimplex::solve(double cutoff) {
  if (tableau_->is_stale() || lost_accuracy_) refresh();
  apply_pending();
  int perturbations_left = 3;
  int stalled = 0;
  Hint hint = Hint::unfinished;
  for (int steps_left = 1000 + 20 * (n_ + m_); steps_left > 0; --steps_left) {
    const double before = state_.cost;
    const std::optional<Hint> outcome = step(perturbed_costs_.empty() ? cutoff : no_cutoff);
    if (outcome == Hint::optimal && !perturbed_costs_.empty()) {
      perturbed_costs_.clear();
      compute_reduced_costs(costs_);
      apply_pending();
    } else if (outcome) {
      hint = *outcome;
      break;
    }
    stalled = state_.cost > before + 1e-11 ? 0 : stalled + 1;
    if (stalled > stalled_steps && perturbed_costs_.empty() && perturbations_left-- > 0) perturb();
    if (tableau_->is_stale() || lost_accuracy_) refresh();
  }
  if (!perturbed_costs_.empty()) {
    perturbed_costs_.clear();
    compute_reduced_costs(costs_);
  }
  return hint;
}

/// Breaks ties among the reduced costs, each in the direction that keeps it dual feasible.
void DualSimplex::perturb() {
  perturbed_costs_ = costs_;
  for (int s = 0; s < n_; ++s) {
    const int variable = tableau_->partition().nonbasic[s];
    const double size = perturbation * jitter(variable) * (1 + std::abs(costs_[variable]));
    perturbed_costs_[variable] += state_.direction[s] * size;
  }
  compute_reduced_costs(perturbed_costs_);
  apply_pending();
}

Hint DualSimplex::probe(double cutoff, int steps) {
  apply_pending();
  for (; steps > 0 && !lost_accuracy_; --steps) {
    if (const std::optional<Hint> outcome = step(cutoff)) return *outcome;
  }
  return Hint::unfinished;
}

void DualSimplex::save() {
  saved_ = state_;
  tableau_->save();
}

void DualSimplex::restore() {
  state_ = saved_;
  tableau_->restore();
  lost_accuracy_ = false;
  budget_.spend(2 * static_cast<Ticks>(n_ + m_));
}

int DualSimplex::leaving_position() {
  std::size_t found = 0;
  for (int i = 0; i < m_; ++i) {
    const double value = state_.basic_value[i];
    const double violation = std::max(state_.basic_lower[i] - value, value - state_.basic_upper[i]);
    violations_[found] = {i, violation};
    found += static_cast<std::size_t>(violation > primal_tolerance + 1e-12 * std::abs(value));
  }
  return found == 0 ? -1 : tableau_->steepest({violations_.data(), found}, state_.direction);
}

/// One iteration, or the reason why there is none.
std::optional<Hint> DualSimplex::step(double cutoff) {
  budget_.spend(100 + 3 * n_ + 2 * m_);
  if (cost() > cutoff) return Hint::above_cutoff;
  const int position = leaving_position();
  if (position < 0) return Hint::optimal;

  const double value = state_.basic_value[position];
  const bool too_low = value < state_.basic_lower[position];
  const double target = too_low ? state_.basic_lower[position] : state_.basic_upper[position];
  const std::span<const double> row = tableau_->row(position);
  const int slot =
      ratio_test_.entering({row, state_.reduced, state_.direction, state_.range}, target - value);
  if (slot < 0) {
    blocked_position_ = position;
    blocked_sign_ = too_low ? 1 : -1;
    return Hint::infeasible;
  }
  for (const int flipped : ratio_test_.flips()) {
    const double move = state_.direction[flipped] * state_.range[flipped];
    const int variable = tableau_->partition().nonbasic[flipped];
    state_.pending.push_back({flipped, move});
    state_.slot_value[flipped] = move > 0 ? state_.upper[variable] : state_.lower[variable];
    state_.direction[flipped] *= -1;
    state_.cost += state_.reduced[flipped] * move;
  }
  apply_pending();
  exchange(position, slot, row, target);
  return std::nullopt;
}

/// Brings the slot's variable into the basis, and leaves the position's variable at the target.
void DualSimplex::exchange(int position, int slot, std::span<const double> row, double target) {
  const std::span<const double> column = tableau_->column(slot);
  const double pivot = row[slot];
  if (!(std::abs(column[position] - pivot) <= 1e-6 * std::abs(pivot))) lost_accuracy_ = true;

  const double move = (target - state_.basic_value[position]) / pivot;
  const double dual_step = state_.reduced[slot] / pivot;
  state_.cost += state_.reduced[slot] * move;
  add_multiple(move, column.data(), state_.basic_value.data(), m_);
  if (dual_step != 0) add_multiple(-dual_step, row.data(), state_.reduced.data(), n_);

  const int entering = tableau_->partition().nonbasic[slot];
  const double lower = std::exchange(state_.basic_lower[position], state_.lower[entering]);
  const double upper = std::exchange(state_.basic_upper[position], state_.upper[entering]);
  state_.basic_value[position] = state_.slot_value[slot] + move;
  state_.slot_value[slot] = target;
  state_.reduced[slot] = dual_step;
  state_.range[slot] = upper - lower;
  state_.direction[slot] = lower == upper ? 0 : (target == lower ? 1 : -1);
  tableau_->pivot(position, slot);
}

void DualSimplex::duals(std::vector<Nonzero<double>>& multipliers) const {
  multipliers.clear();
  for (int v = n_; v < n_ + m_; ++v) {
    const int slot = location(v);
    if (slot >= 0 && std::abs(state_.reduced[slot]) > 1e-13) {
      multipliers.push_back({v - n_, state_.reduced[slot] * cost_unit_ / units_[v]});
    }
  }
}

// The identity z_basic - Σ T·z_slot = 0 is a sum of the identities (row sum - a·x) = 0, and the
// multiplier of each is the coefficient of its row sum.
void DualSimplex::defining_row(int variable, std::vector<Nonzero<double>>& multipliers) {
  multipliers.clear();
  const std::span<const double> row = tableau_->row(~location(variable));
  for (int v = n_; v < n_ + m_; ++v) {
    const int slot = location(v);
    if (v == variable) {
      multipliers.push_back({v - n_, 1});
    } else if (slot >= 0 && std::abs(row[slot]) > 1e-12) {
      multipliers.push_back({v - n_, -row[slot] * units_[variable] / units_[v]});
    }
  }
}

void DualSimplex::farkas_ray(std::vector<Nonzero<double>>& multipliers) {
  defining_row(tableau_->partition().basic[blocked_position_], multipliers);
  for (auto& multiplier : multipliers) multiplier.value *= blocked_sign_;
}

}  // namespace gnomon
