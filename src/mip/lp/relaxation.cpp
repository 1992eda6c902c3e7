#include "mip/lp/relaxation.hpp"

#include <cassert>
#include <cmath>

#include "base/control/counters.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// Beyond this size doubles cannot tell an integer from a fraction.
constexpr int longest_value_bits = 34;

}  // namespace

Cutoff::Cutoff(const Rational& cost_to_beat, bool integral_cost)
    : active_(true),
      integral_(integral_cost),
      limit_(integral_cost ? Rational(cost_to_beat.ceil() - 1) : cost_to_beat),
      grains_(to_grains(limit_)) {
  const double limit = limit_.to_double();
  const double noise = least_cost_noise + cost_noise * std::abs(limit);
  hint_ = limit + noise;
  // Long costs are whole too, but doubles cannot tell a tie from a gain of one.
  doubtful_ = integral_ && noise < 0.5 ? hint_ + 0.5 : limit - noise;
}

Relaxation::Relaxation(Program program, const Basis& start, Budget& budget, Kernel kernel)
    : program_(std::move(program)),
      budget_(budget),
      simplex_(program_, start, budget, kernel),
      proof_ticks_(program_.nonzeros() / 2 + 4 * std::ssize(start)) {
  if (!program_.is_boxed()) return;
  prover_.emplace(program_);
  for (int j = 0; j < count(program_.columns); ++j) {
    const auto& [lower, upper] = program_.columns[j].bounds;
    const bool wide = std::max(bit_length(*lower), bit_length(*upper)) > longest_value_bits;
    if (wide && program_.columns[j].integer) wide_columns_.push_back(j);
  }
}

void Relaxation::set_bounds(int column, const Integer& lower, const Integer& upper) {
  assert(lower <= upper);
  Interval& bounds = program_.columns[column].bounds;
  if (bounds.lower == lower && bounds.upper == upper) return;
  bounds.lower = lower;
  bounds.upper = upper;
  simplex_.set_bounds(column, approximate(lower), approximate(upper));
  if (prover_) prover_->set_bounds(column, lower, upper);
}

void Relaxation::set_costs(const SparseVector& costs) {
  program_.set_costs(costs);
  simplex_.set_costs(program_);
  prover_->set_costs(program_);
}

std::shared_ptr<const Basis> Relaxation::basis() {
  if (!present_basis_) present_basis_ = std::make_shared<const Basis>(simplex_.basis());
  return present_basis_;
}

void Relaxation::warm_start(std::shared_ptr<const Basis> basis) {
  if (basis != present_basis_) simplex_.move_to(*basis);
  present_basis_ = std::move(basis);
}

Hint Relaxation::solve_in_doubles(double cutoff) {
  exact_.reset();
  present_basis_.reset();
  return simplex_.solve(cutoff);
}

Verdict Relaxation::solve(const Cutoff& cutoff) {
  assert(prover_ && t_ == 0);
  if (const auto verdict = prove(solve_in_doubles(cutoff.hint()), cutoff)) return *verdict;
  simplex_.refresh();
  if (const auto verdict = prove(simplex_.solve(), cutoff)) return *verdict;
  return solve_exactly(cutoff);
}

/// The verdict, if exact arithmetic on the duals backs the hint.
std::optional<Verdict> Relaxation::prove(Hint hint, const Cutoff& cutoff) {
  budget_.spend(proof_ticks_);
  if (hint == Hint::infeasible) {
    simplex_.farkas_ray(multipliers_);
    return prover_->refutes(multipliers_) ? std::optional(Verdict::infeasible) : std::nullopt;
  }
  simplex_.duals(multipliers_);
  auto bound = prover_->bound_cost(multipliers_);
  if (!bound) return std::nullopt;
  bound_ = std::move(*bound);
  if (cutoff.excludes_grains(bound_)) return Verdict::cut_off;

  const double cost = simplex_.cost();
  const double loss = std::abs(cost - bound_.to_double() / grains_per_unit);
  if (hint != Hint::optimal ||
      !(loss <= idle_proof_loss + largest_proof_loss * (std::abs(cost) + simplex_.cost_unit())))
    return std::nullopt;
  if (cutoff.seems_to_exclude(cost) || is_beyond_doubles()) return solve_exactly(cutoff);
  return Verdict::open;
}

bool Relaxation::is_beyond_doubles() const {
  return std::ranges::any_of(wide_columns_, [&](int j) {
    return !(std::abs(simplex_.value(j)) < std::ldexp(1, longest_value_bits));
  });
}

Verdict Relaxation::solve_exactly(const Cutoff& cutoff) {
  assert(t_ == 0);
  Measurement measurement(budget_, Activity::exact_lp);
  exact_ = gnomon::solve_exactly(program_, simplex_.basis(), budget_);
  const bool is_feasible = exact_->status != LpStatus::infeasible;
  if (is_feasible) bound_ = to_grains(exact_->cost);
  if (is_feasible && !cutoff.excludes(exact_->cost)) return Verdict::open;
  measurement.gain();
  return is_feasible ? Verdict::cut_off : Verdict::infeasible;
}

std::vector<double> Relaxation::values() const {
  std::vector<double> found(program_.columns.size());
  for (int j = 0; j < count(found); ++j) found[j] = value(j);
  return found;
}

void find_fractional(const Program& program, const Point& point, std::vector<Fractional>& found) {
  found.clear();
  for (int j = 0; j < count(program.columns); ++j) {
    if (!program.columns[j].integer || point[j].is_integer()) continue;
    found.push_back({j, point[j].floor(), (point[j] - point[j].floor()).to_double()});
  }
}

void Relaxation::find_fractional(std::vector<Fractional>& found) const {
  if (exact_) return gnomon::find_fractional(program_, exact_->point, found);
  found.clear();
  for (int j = 0; j < count(program_.columns); ++j) {
    if (!simplex_.is_basic(j) || !program_.columns[j].integer) continue;
    const Column& column = program_.columns[j];
    const double value = simplex_.value(j);
    const double whole = std::floor(value);
    if (std::abs(value - whole - 0.5) < 0.5 - integrality_tolerance) {
      Integer floor = nearest(whole);
      if (*column.bounds.lower <= floor && floor < *column.bounds.upper) {
        found.push_back({j, std::move(floor), value - whole});
      }
    }
  }
  const auto is_implied = [&](const Fractional& split) {
    return program_.columns[split.column].is_implied;
  };
  if (!std::ranges::all_of(found, is_implied)) std::erase_if(found, is_implied);
}

Point Relaxation::rounded() const {
  Point point(program_.columns.size());
  for (int j = 0; j < count(point); ++j) {
    if (!program_.columns[j].integer) continue;
    point[j] = exact_ ? nearest(exact_->point[j]) : nearest(simplex_.value(j));
  }
  return point;
}

std::optional<Point> Relaxation::completed(Point point) {
  if (std::ranges::all_of(program_.columns, &Column::integer)) {
    budget_.spend(4 * proof_ticks_);
    return program_.is_solution(point) ? std::optional(std::move(point)) : std::nullopt;
  }
  Program fixed = program_;
  for (int j = 0; j < count(point); ++j) {
    Column& column = fixed.columns[j];
    if (column.integer) column.bounds.intersect(Interval::point(point[j].numerator()));
  }
  LpSolution solution = gnomon::solve_exactly(fixed, simplex_.basis(), budget_, Rates::unwanted);
  if (solution.status != LpStatus::optimal) return std::nullopt;
  return std::move(solution.point);
}

bool Relaxation::stays_closed(std::vector<BoundChange>& loosenings, Verdict verdict,
                              const Cutoff& cutoff) {
  const auto exchange_bounds = [&] {
    for (auto& [j, side, bound] : loosenings) {
      Interval& bounds = program_.columns[j].bounds;
      std::swap(*bounds[side], bound);
      prover_->set_bounds(j, *bounds.lower, *bounds.upper);
    }
  };
  budget_.spend(proof_ticks_ + 30 * std::ssize(loosenings));
  assert(!exact_ && verdict != Verdict::open);
  exchange_bounds();
  const auto bound = verdict == Verdict::cut_off ? prover_->bound_cost(multipliers_) : std::nullopt;
  const bool is_closed = verdict == Verdict::infeasible ? prover_->refutes(multipliers_)
                                                        : bound && cutoff.excludes_grains(*bound);
  exchange_bounds();
  return is_closed;
}

double Relaxation::gain(double before, double after) {
  return after - before > cost_noise * std::abs(before) ? after - before : 0;
}

Hint Relaxation::probe_child(const BoundChange& child, double cutoff, int steps) {
  const auto& [j, side, bound] = child;
  const Interval& whole = program_.columns[j].bounds;
  simplex_.set_bounds(j, approximate(side == Side::lower ? bound : *whole.lower),
                      approximate(side == Side::upper ? bound : *whole.upper));
  return simplex_.probe(cutoff, steps);
}

Relaxation::Probe Relaxation::probe_in_doubles(const BoundChange& child, double cutoff, int steps) {
  const Hint hint = probe_child(child, cutoff, steps);
  const Probe result{probed_cost_ + gain(probed_cost_, simplex_.cost()),
                     hint == Hint::infeasible || hint == Hint::above_cutoff};
  simplex_.restore();
  return result;
}

Relaxation::Probe Relaxation::probe(const BoundChange& child, const Cutoff& cutoff, int steps) {
  assert(prover_ && t_ == 0);
  const Hint hint = probe_child(child, cutoff.hint(), steps);
  Probe result{probed_cost_ + gain(probed_cost_, simplex_.cost())};
  if (hint == Hint::infeasible || hint == Hint::above_cutoff) {
    const auto& [j, side, bound] = child;
    const Interval& whole = program_.columns[j].bounds;
    const Integer node_bound = bound_;
    prover_->set_bounds(j, side == Side::lower ? bound : *whole.lower,
                        side == Side::upper ? bound : *whole.upper);
    result.closed = prove(hint, cutoff).has_value();
    prover_->set_bounds(j, *whole.lower, *whole.upper);
    bound_ = node_bound;
  }
  simplex_.restore();
  return result;
}

}  // namespace gnomon
