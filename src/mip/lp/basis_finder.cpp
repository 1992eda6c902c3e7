#include "mip/lp/basis_finder.hpp"

#include <algorithm>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/lp/scaling.hpp"
#include "mip/lp/tolerances.hpp"

namespace gnomon {
namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();

/// The last solve in doubles works to tolerances that are this much finer.
constexpr double polish = 1e3;

/// Refinement magnifies by no more than this, and caps what it has magnified.
constexpr double most_magnification = 1e60;
constexpr double largest_magnified = 1e30;

struct Errors {
  double primal = 0;
  double dual = 0;
};

Errors largest_errors(const Basis& basis, const std::vector<Standing>& standings) {
  Errors errors;
  for (int v = 0; v < count(basis); ++v) {
    const auto& [to_lower, to_upper, reduced] = standings[v];
    errors.primal = std::max({errors.primal, to_lower, -to_upper});
    if (basis[v] != Place::basic && (reduced > 0 ? to_lower : to_upper) != 0) {
      errors.dual = std::max(errors.dual, std::abs(reduced));
    }
  }
  return errors;
}

}  // namespace

BasisFinder::BasisFinder(const Program& program, const Basis& start, Budget& budget)
    : program_(program), simplex_(program, start, budget) {}

Proposal BasisFinder::solve() {
  const int steps = simplex_.most_steps();
  set_bounds(false);
  make_free_columns_basic();
  if (!is_dual_feasible()) {
    // A basis that is optimal for the rays in a unit box is dual feasible, if any is.
    set_bounds(true);
    run_dual(steps);
    set_bounds(false);
  }
  if (!finish(steps)) return {simplex_.basis(), suspect_};

  Basis basis = simplex_.basis();
  const std::vector<Standing> standings = scaled_standings();
  const Errors errors = largest_errors(basis, standings);
  if (errors.primal * polish > primal_tolerance || errors.dual * polish > dual_tolerance) {
    magnify(basis, standings, polish, polish);
    if (finish(steps / 20)) basis = simplex_.basis();
  }
  return {std::move(basis)};
}

Proposal BasisFinder::refine(const Basis& basis, std::vector<Standing> standings) {
  for (int v = 0; v < count(standings); ++v) {
    standings[v].to_lower /= simplex_.units_[v];
    standings[v].to_upper /= simplex_.units_[v];
    standings[v].reduced *= simplex_.units_[v] / simplex_.cost_unit_;
  }
  const auto factor = [](double error) {
    return error > 0 ? std::clamp(1 / error, 1.0, most_magnification) : polish;
  };
  const Errors errors = largest_errors(basis, standings);
  magnify(basis, standings, factor(errors.primal), factor(errors.dual));
  finish(simplex_.most_steps() / 4);
  return {simplex_.basis(), suspect_};
}

BasisFinder::Advance BasisFinder::next_vertex(const Basis& basis, const SparseVector& direction) {
  simplex_.keeps_sides_ = true;
  if (!has_true_bounds_) set_bounds(false);
  simplex_.move_to(basis);
  weights_.assign(simplex_.n_, 1);
  std::vector<double> rates(basis.size());
  double largest = 0;
  for (const auto& [j, rate] : direction)
    largest = std::max(largest, std::abs(rates[j] = approximate(rate) * simplex_.units_[j]));
  for (const Entry& entry : direction) rates[entry.index] /= largest;

  double multiple = 0;
  bool has_moved = false;
  for (int steps = simplex_.most_steps(); steps > 0; --steps) {
    if (simplex_.needs_refresh()) simplex_.refresh();
    const auto [slot, at] = next_crossing(rates);
    if (slot < 0 || (has_moved && at > multiple + dual_tolerance * (1 + multiple))) break;
    if (!has_moved) multiple = at;
    const int entering = simplex_.tableau_->partition().nonbasic[slot];
    const double before = simplex_.value(entering);
    if (!primal_step(slot)) break;
    const double move = (simplex_.value(entering) - before) / simplex_.units_[entering];
    has_moved = has_moved || std::abs(move) > primal_tolerance;
  }
  simplex_.keeps_sides_ = false;
  multiple *= std::ldexp(simplex_.cost_unit_ / largest, cost_shift(program_));
  return {simplex_.basis(), std::isfinite(multiple) ? multiple : 0};
}

/// The reduced cost that the direction, which is by variable, turns first. Of those that nearly tie
/// it takes the one that turns fastest.
BasisFinder::Crossing BasisFinder::next_crossing(const std::vector<double>& direction) const {
  const auto& state = simplex_.state_;
  const Partition& partition = simplex_.tableau_->partition();
  std::vector<double> of_basics;
  std::vector<double> falls;
  for (const int v : partition.basic) of_basics.push_back(direction[v]);
  for (const int v : partition.nonbasic) falls.push_back(direction[v]);
  simplex_.tableau_->add_rows(of_basics, falls);
  simplex_.budget_.spend(4 * std::ssize(direction));

  const auto room = [&](int s) { return std::max(0.0, state.reduced[s] * state.direction[s]); };
  double limit = infinite;
  for (int s = 0; s < simplex_.n_; ++s) {
    falls[s] *= -state.direction[s];
    if (falls[s] > dual_tolerance)
      limit = std::min(limit, (room(s) + dual_tolerance / 10) / falls[s]);
  }
  Crossing first;
  for (int s = 0; s < simplex_.n_; ++s) {
    if (falls[s] > (first.slot < 0 ? dual_tolerance : falls[first.slot]) &&
        room(s) <= limit * falls[s])
      first = {s, room(s) / falls[s]};
  }
  return first;
}

void BasisFinder::set_bounds(bool for_rays) {
  has_true_bounds_ = !for_rays;
  auto& state = simplex_.state_;
  for (int v = 0; v < count(state.lower); ++v) {
    const auto& [lower, upper] = bounds_of(program_, v);
    if (for_rays && (lower || upper)) {
      state.lower[v] = lower ? 0 : -1;
      state.upper[v] = upper ? 0 : 1;
    } else {
      state.lower[v] = lower ? approximate(*lower) / simplex_.units_[v] : -infinite;
      state.upper[v] = upper ? approximate(*upper) / simplex_.units_[v] : infinite;
    }
  }
  simplex_.adopt(simplex_.basis());
}

/// Once basic they never leave. One that finds no pivot moves only other free variables.
void BasisFinder::make_free_columns_basic() {
  Tableau& tableau = *simplex_.tableau_;
  bool has_pivoted = false;
  for (int j = 0; j < simplex_.n_; ++j) {
    if (!program_.columns[j].bounds.is_free() || simplex_.is_basic(j)) continue;
    if (tableau.is_stale()) simplex_.refresh();
    int best = -1;
    double largest = smallest_pivot;
    tableau.column(simplex_.location(j)).for_each([&](int i, double value) {
      if (std::abs(value) <= largest) return;
      if (bounds_of(program_, tableau.partition().basic[i]).is_free()) return;
      largest = std::abs(value);
      best = i;
    });
    if (best < 0) continue;
    tableau.row(best);
    tableau.pivot(best, simplex_.location(j));
    has_pivoted = true;
  }
  if (has_pivoted) simplex_.refresh();
}

bool BasisFinder::is_dual_feasible() const {
  const auto& state = simplex_.state_;
  for (int s = 0; s < simplex_.n_; ++s) {
    if (state.reduced[s] * state.direction[s] < -dual_tolerance) return false;
  }
  return true;
}

std::vector<Standing> BasisFinder::scaled_standings() const {
  const auto& state = simplex_.state_;
  std::vector<Standing> standings(state.lower.size());
  for (int v = 0; v < count(standings); ++v) {
    const int at = simplex_.location(v);
    const double value = at < 0 ? state.basic_value[~at] : state.slot_value[at];
    standings[v] = {state.lower[v] - value, state.upper[v] - value, at < 0 ? 0 : state.reduced[at]};
  }
  return standings;
}

void BasisFinder::magnify(const Basis& basis, const std::vector<Standing>& standings, double primal,
                          double dual) {
  has_true_bounds_ = false;
  const auto distance = [&](double value, double missing) {
    if (value == missing) return value;
    return std::clamp(value * primal, -largest_magnified, largest_magnified);
  };
  for (int v = 0; v < count(standings); ++v) {
    simplex_.state_.lower[v] = distance(standings[v].to_lower, -infinite);
    simplex_.state_.upper[v] = distance(standings[v].to_upper, infinite);
    simplex_.costs_[v] =
        std::clamp(standings[v].reduced * dual, -largest_magnified, largest_magnified);
  }
  simplex_.move_to(basis);
}

/// Says whether it has reached an optimum.
bool BasisFinder::finish(int steps) {
  suspect_ = -1;
  for (int round = 0; round < effort::most_clean_ups; ++round) {
    const Hint hint = run_dual(steps);
    if (hint == Hint::infeasible) {
      suspect_ = simplex_.tableau_->partition().basic[simplex_.blocked_position_];
    }
    if (hint != Hint::optimal || !run_primal(steps)) return false;
    if (simplex_.leaving_position() < 0) return true;
  }
  return false;
}

/// Leaves the reduced costs as they were perturbed.
Hint BasisFinder::run_dual(int steps) {
  simplex_.perturb();
  Hint hint = Hint::unfinished;
  for (bool is_fresh = false; steps > 0 && hint == Hint::unfinished; --steps) {
    hint = simplex_.step(DualSimplex::no_cutoff).value_or(Hint::unfinished);
    const bool is_doubtful = hint == Hint::infeasible && !is_fresh;
    if (is_doubtful) hint = Hint::unfinished;
    is_fresh = is_doubtful || (hint == Hint::unfinished && simplex_.needs_refresh());
    if (is_fresh) simplex_.refresh();
  }
  simplex_.perturbed_costs_.clear();
  return hint;
}

/// Says whether the reduced costs have become feasible, with errors freshly shed.
bool BasisFinder::run_primal(int steps) {
  simplex_.keeps_sides_ = true;
  bool is_fresh = false;
  bool is_optimal = false;
  for (bool is_due = true; steps > 0 && !is_optimal; --steps) {
    if (is_due || simplex_.needs_refresh()) {
      simplex_.refresh();
      weights_.assign(simplex_.n_, 1);
      is_fresh = true;
    }
    const int slot = improving_slot();
    is_due = slot < 0;
    is_optimal = slot < 0 && is_fresh;
    if (slot >= 0 && !primal_step(slot)) break;
    is_fresh = false;
  }
  simplex_.keeps_sides_ = false;
  return is_optimal;
}

int BasisFinder::improving_slot() const {
  const auto& state = simplex_.state_;
  int best = -1;
  double best_score = 0;
  for (int s = 0; s < simplex_.n_; ++s) {
    const double gain = -state.reduced[s] * state.direction[s];
    if (gain > dual_tolerance && gain * gain > best_score * weights_[s]) {
      best_score = gain * gain / weights_[s];
      best = s;
    }
  }
  simplex_.budget_.spend(100 + simplex_.n_);
  return best;
}

/// Returns false if nothing stops the slot's variable. Among the basic variables that reach a bound
/// within a tolerance of the first, the one with the largest pivot leaves (Harris).
bool BasisFinder::primal_step(int slot) {
  auto& state = simplex_.state_;
  Tableau& tableau = *simplex_.tableau_;
  const TableauLine column = tableau.column(slot);
  const auto bound = [&](int i, double entry) {
    return entry * state.direction[slot] > 0 ? state.basic_upper[i] : state.basic_lower[i];
  };
  const auto reach = [&](int i, double entry) {
    return std::max(0.0, (bound(i, entry) - state.basic_value[i]) * state.direction[slot] / entry);
  };
  double limit = infinite;
  column.for_each([&](int i, double entry) {
    if (std::abs(entry) <= smallest_pivot) return;
    limit = std::min(limit, reach(i, entry) + primal_tolerance / 10 / std::abs(entry));
  });
  if (state.range[slot] <= limit) {
    if (state.range[slot] == infinite) {
      suspect_ = tableau.partition().nonbasic[slot];
      return false;
    }
    simplex_.flip(slot);
    simplex_.apply_pending();
    return true;
  }
  int position = -1;
  double pivot = smallest_pivot;
  column.for_each([&](int i, double entry) {
    if (std::abs(entry) <= std::abs(pivot) || reach(i, entry) > limit) return;
    position = i;
    pivot = entry;
  });
  if (position < 0) return false;

  const TableauLine row = tableau.row(position);
  const double weight = weights_[slot] / (pivot * pivot);
  row.for_each(
      [&](int s, double entry) { weights_[s] = std::max(weights_[s], entry * entry * weight); });
  weights_[slot] = std::max(1.0, weight);
  simplex_.exchange(position, slot, row, bound(position, pivot));
  return true;
}

}  // namespace gnomon
