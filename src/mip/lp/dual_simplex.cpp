#include "mip/lp/dual_simplex.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/lp/scaling.hpp"
#include "mip/lp/tolerances.hpp"

namespace gnomon {
namespace {

constexpr double perturbation = 1e-7;

/// How much farther than the data a stand-in for an infinite bound lies.
constexpr double far_away = 1e5;

bool prefers_dense(const Program& program) {
  const std::int64_t cells = std::int64_t{count(program.rows)} * count(program.columns);
  return cells <= std::min<std::int64_t>(1'000'000, 25'000 + 10 * program.nonzeros());
}

/// A repeatable stand-in for a random number in [1, 2).
double jitter(int index) {
  const double golden = 0.6180339887498949 * index;
  return 1 + (golden - std::floor(golden));
}

}  // namespace

DualSimplex::DualSimplex(const Program& program, const Basis& start, Budget& budget, Kernel kernel)
    : budget_(budget),
      n_(count(program.columns)),
      m_(count(program.rows)),
      is_dense_(kernel == Kernel::automatic ? prefers_dense(program) : kernel == Kernel::dense),
      is_suspect_(m_) {
  auto [rows, units] = scale_matrix(program);
  units_ = std::move(units);
  set_initial_bounds(program, rows);
  tableau_ = (is_dense_ ? make_dense_tableau : make_sparse_tableau)(std::move(rows), n_, budget);
  for (auto* by_position : {&state_.basic_value, &state_.basic_lower, &state_.basic_upper}) {
    by_position->resize(m_);
  }
  for (auto* by_slot : {&state_.slot_value, &state_.reduced, &state_.direction, &state_.range}) {
    by_slot->resize(n_);
  }
  violations_.resize(m_ + 1);
  scratch_.resize(m_);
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
  assert(count(basis) == n_ + m_);
  const Partition& partition = tableau_->partition();
  for (int i = 0; i < m_; ++i) {
    state_.basic_value[i] = 0;
    state_.basic_lower[i] = state_.lower[partition.basic[i]];
    state_.basic_upper[i] = state_.upper[partition.basic[i]];
  }
  state_.pending.clear();
  all_are_suspect_ = true;
  for (int s = 0; s < n_; ++s) {
    state_.slot_value[s] = 0;
    state_.direction[s] = basis[partition.nonbasic[s]] == Place::at_upper ? -1 : 1;
  }
  compute_reduced_costs(perturbed_costs_.empty() ? costs_ : perturbed_costs_);
  apply_pending();
  lost_accuracy_ = false;
  budget_.spend(8 * Ticks{n_} + 3 * Ticks{m_});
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
  const int shift = cost_shift(program);
  for (int j = 0; j < n_; ++j) {
    const Integer& cost = program.columns[j].cost;
    costs_[j] = (shift == 0 ? cost.to_double() : shifted(cost, -shift).to_double()) * units_[j];
    largest = std::max(largest, std::abs(costs_[j]));
  }
  cost_unit_ = largest > 0 ? power_of_two_near(largest) / 64 : 1;
  for (double& cost : costs_) cost /= cost_unit_;
  compute_reduced_costs(costs_);
}

void DualSimplex::compute_reduced_costs(const std::vector<double>& costs) {
  const Partition& partition = tableau_->partition();
  for (int i = 0; i < m_; ++i) scratch_[i] = costs[partition.basic[i]];
  for (int s = 0; s < n_; ++s) state_.reduced[s] = costs[partition.nonbasic[s]];
  tableau_->add_rows(scratch_, state_.reduced);
  for (int s = 0; s < n_; ++s) settle(s, state_.direction[s] < 0);
  state_.cost = 0;
  for (int s = 0; s < n_; ++s) state_.cost += state_.reduced[s] * state_.slot_value[s];
}

/// Moves a nonbasic variable to the bound that its reduced cost asks for, if it asks for one.
void DualSimplex::settle(int slot, bool prefers_upper) {
  const int variable = tableau_->partition().nonbasic[slot];
  const double reduced = state_.reduced[slot];
  bool upper = std::abs(reduced) > dual_tolerance && !keeps_sides_ ? reduced < 0 : prefers_upper;
  double target = upper ? state_.upper[variable] : state_.lower[variable];
  state_.range[slot] = state_.upper[variable] - state_.lower[variable];
  state_.direction[slot] = state_.range[slot] == 0 ? 0 : (upper ? -1 : 1);
  if (std::isinf(target)) [[unlikely]] {
    upper = !upper;
    target = upper ? state_.upper[variable] : state_.lower[variable];
    state_.direction[slot] = std::isinf(target) ? 0 : -state_.direction[slot];
    if (std::isinf(target)) target = 0;
    shift_cost(slot, state_.direction[slot] * perturbation * jitter(variable));
  }
  if (const double move = target - state_.slot_value[slot]; move != 0) {
    state_.pending.push_back({slot, move});
    state_.slot_value[slot] = target;
    state_.cost += reduced * move;
  }
}

/// While the costs are perturbed anyway, replaces a reduced cost of the wrong sign by this one.
void DualSimplex::shift_cost(int slot, double reduced) {
  if (perturbed_costs_.empty() || state_.reduced[slot] * state_.direction[slot] >= 0) return;
  perturbed_costs_[tableau_->partition().nonbasic[slot]] += reduced - state_.reduced[slot];
  state_.reduced[slot] = reduced;
}

void DualSimplex::flip(int slot) {
  const double move = state_.direction[slot] * state_.range[slot];
  const int variable = tableau_->partition().nonbasic[slot];
  state_.pending.push_back({slot, move});
  state_.slot_value[slot] = move > 0 ? state_.upper[variable] : state_.lower[variable];
  state_.direction[slot] *= -1;
  state_.cost += state_.reduced[slot] * move;
}

void DualSimplex::set_bounds(int column, double lower, double upper) {
  if (is_saved_) changed_bounds_.push_back({column, state_.lower[column], state_.upper[column]});
  lower /= units_[column];
  upper /= units_[column];
  state_.lower[column] = lower;
  state_.upper[column] = upper;
  if (const int at = location(column); at < 0) {
    state_.basic_lower[~at] = lower;
    state_.basic_upper[~at] = upper;
    suspect(~at);
  } else {
    settle(at, upper - state_.slot_value[at] < state_.slot_value[at] - lower);
  }
}

void DualSimplex::apply_pending() {
  if (state_.pending.empty()) return;
  for (const auto& moved : tableau_->add_columns(state_.pending, state_.basic_value).sparse) {
    suspect(moved.index);
  }
  state_.pending.clear();
}

Hint DualSimplex::solve(double cutoff) {
  is_saved_ = false;
  if (needs_refresh()) refresh();
  apply_pending();
  int perturbations_left = 3;
  int stalled = 0;
  Hint hint = Hint::unfinished;
  for (int steps_left = most_steps(); steps_left > 0; --steps_left) {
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
    stalled = state_.cost > before + least_progress ? 0 : stalled + 1;
    if (stalled > effort::steps_before_perturbing && perturbed_costs_.empty() &&
        perturbations_left-- > 0)
      perturb();
    if (needs_refresh()) refresh();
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
  assert(is_saved_);
  apply_pending();
  for (; steps > 0 && !lost_accuracy_; --steps) {
    if (const std::optional<Hint> outcome = step(cutoff)) return *outcome;
  }
  return Hint::unfinished;
}

void DualSimplex::copy_all_but_bounds(const State& from, State& to) {
  for (const auto array : {&State::basic_value, &State::basic_lower, &State::basic_upper,
                           &State::slot_value, &State::reduced, &State::direction, &State::range}) {
    to.*array = from.*array;
  }
  to.pending = from.pending;
  to.cost = from.cost;
}

void DualSimplex::save() {
  copy_all_but_bounds(state_, saved_);
  changed_bounds_.clear();
  is_saved_ = true;
  had_suspects_ = all_are_suspect_ || !suspects_.empty();
  tableau_->save();
}

void DualSimplex::restore() {
  copy_all_but_bounds(saved_, state_);
  for (; !changed_bounds_.empty(); changed_bounds_.pop_back()) {
    const auto& [variable, lower, upper] = changed_bounds_.back();
    state_.lower[variable] = lower;
    state_.upper[variable] = upper;
  }
  tableau_->restore();
  lost_accuracy_ = false;
  all_are_suspect_ = had_suspects_;
  budget_.spend(2 * static_cast<Ticks>(n_ + m_));
}

/// By how much a basic variable misses its bounds, or 0 if that is within the tolerance.
[[gnu::always_inline]] inline double DualSimplex::violation(int position) const {
  return miss_of(state_.basic_value[position], state_.basic_lower[position],
                 state_.basic_upper[position], primal_tolerance, relative_primal_tolerance);
}

[[gnu::always_inline]] inline void DualSimplex::suspect(int position) {
  if (all_are_suspect_ || violation(position) == 0 || is_suspect_[position] != 0) return;
  is_suspect_[position] = 1;
  suspects_.push_back(position);
}

int DualSimplex::leaving_position() {
  std::size_t found = 0;
  if (all_are_suspect_) {
    double* misses = scratch_.data();
    find_misses(state_.basic_value.data(), state_.basic_lower.data(), state_.basic_upper.data(),
                primal_tolerance, relative_primal_tolerance, misses, m_);
    Nonzero<double>* violations = violations_.data();
    for (int i = 0, size = m_; i < size; ++i) {
      violations[found].index = i;
      found += static_cast<std::size_t>(misses[i] > 0);
    }
    for (std::size_t k = 0; k < found; ++k) violations[k].value = misses[violations[k].index];
    budget_.spend(2 * Ticks{m_});
    if (!is_dense_) {
      for (const int i : suspects_) is_suspect_[i] = 0;
      suspects_.clear();
      all_are_suspect_ = false;
      for (std::size_t k = 0; k < found; ++k) suspect(violations_[k].index);
    }
  } else {
    const std::size_t enough = effort::least_suspects + 4 * step_size_;
    if (suspects_.size() <= enough) next_suspect_ = 0;
    while (found < std::min(enough, suspects_.size())) {
      if (next_suspect_ >= count(suspects_)) next_suspect_ = 0;
      const int i = suspects_[next_suspect_];
      if (const double miss = violation(i); miss > 0) {
        violations_[found++] = {i, miss};
        ++next_suspect_;
      } else {
        is_suspect_[i] = 0;
        suspects_[next_suspect_] = suspects_.back();
        suspects_.pop_back();
      }
    }
    budget_.spend(5 * static_cast<Ticks>(found));
  }
  return found == 0 ? -1 : tableau_->steepest({violations_.data(), found}, state_.direction);
}

/// One iteration, or the reason why there is none.
std::optional<Hint> DualSimplex::step(double cutoff) {
  budget_.spend(100);
  if (cost() > cutoff) return Hint::above_cutoff;
  const int position = leaving_position();
  if (position < 0) return Hint::optimal;

  const double value = state_.basic_value[position];
  const bool too_low = value < state_.basic_lower[position];
  const double target = too_low ? state_.basic_lower[position] : state_.basic_upper[position];
  const TableauLine row = tableau_->row(position);
  budget_.spend((is_dense_ ? 3 : 6) * Ticks{row.size()});
  const int slot =
      ratio_test_.entering({row, state_.reduced, state_.direction, state_.range}, target - value);
  if (slot < 0) {
    blocked_position_ = position;
    blocked_sign_ = too_low ? 1 : -1;
    return Hint::infeasible;
  }
  for (const int flipped : ratio_test_.flips()) flip(flipped);
  shift_cost(slot, 0);
  apply_pending();
  exchange(position, slot, row, target);
  return std::nullopt;
}

/// Brings the slot's variable into the basis, and leaves the position's variable at the target.
void DualSimplex::exchange(int position, int slot, TableauLine row, double target) {
  const TableauLine column = tableau_->column(slot);
  const double pivot = row[slot];
  if (!(std::abs(column[position] - pivot) <= largest_pivot_mismatch * std::abs(pivot))) {
    lost_accuracy_ = true;
    if (!(column[position] * pivot > 0)) return;
  }

  const double move = (target - state_.basic_value[position]) / pivot;
  const double dual_step = state_.reduced[slot] / pivot;
  state_.cost += state_.reduced[slot] * move;
  column.add_to(state_.basic_value.data(), move);
  if (dual_step != 0) row.add_to(state_.reduced.data(), -dual_step);

  const int entering = tableau_->partition().nonbasic[slot];
  const double lower = std::exchange(state_.basic_lower[position], state_.lower[entering]);
  const double upper = std::exchange(state_.basic_upper[position], state_.upper[entering]);
  state_.basic_value[position] = state_.slot_value[slot] + move;
  state_.slot_value[slot] = target;
  state_.reduced[slot] = dual_step;
  state_.range[slot] = upper - lower;
  state_.direction[slot] = lower == upper ? 0 : (target == lower ? 1 : -1);
  for (const auto& moved : column.sparse) suspect(moved.index);
  step_size_ = row.size() + column.size();
  tableau_->pivot(position, slot);
}

void DualSimplex::duals(std::vector<Nonzero<double>>& multipliers) const {
  multipliers.clear();
  for (int v = n_; v < n_ + m_; ++v) {
    const int slot = location(v);
    if (slot >= 0 && std::abs(state_.reduced[slot]) > negligible_multiplier) {
      multipliers.push_back({v - n_, state_.reduced[slot] * cost_unit_ / units_[v]});
    }
  }
}

// The identity z_basic - Σ T·z_slot = 0 is a sum of the identities (row sum - a·x) = 0, and the
// multiplier of each is the coefficient of its row sum.
void DualSimplex::defining_row(int variable, std::vector<Nonzero<double>>& multipliers) {
  multipliers.clear();
  if (variable >= n_) multipliers.push_back({variable - n_, 1});
  const std::vector<int>& nonbasic = tableau_->partition().nonbasic;
  tableau_->row(~location(variable)).for_each([&](int slot, double entry) {
    const int v = nonbasic[slot];
    if (v >= n_ && std::abs(entry) > negligible_ray_entry) {
      multipliers.push_back({v - n_, -entry * units_[variable] / units_[v]});
    }
  });
  std::ranges::sort(multipliers, {}, &Nonzero<double>::index);
}

void DualSimplex::farkas_ray(std::vector<Nonzero<double>>& multipliers) {
  defining_row(tableau_->partition().basic[blocked_position_], multipliers);
  for (auto& multiplier : multipliers) multiplier.value *= blocked_sign_;
}

}  // namespace gnomon
