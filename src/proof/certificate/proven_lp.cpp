#include "proof/certificate/proven_lp.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "mip/lp/scaling.hpp"

namespace gnomon::proving {
namespace {

constexpr int far_bits = 28;

/// Beyond this size doubles cannot tell an integer from a fraction.
constexpr double largest_trusted_value = 0x1p34;
constexpr double largest_small_bound = 0x1p20;
constexpr double least_fractionality = 1e-6;

/// The bits that each try adds to the multipliers.
constexpr std::array extra_bits{0, 12, 36};

/// Rounding may lose this share of a step's room, or of the largest term of a ray.
constexpr double share_of_room = 0.25;
constexpr double share_of_ray = 0x1p-10;

/// The simplex goes on until a whole cost is this far past the cut-off, which leaves a step room.
constexpr double overshoot = 0.25;

Interval with_far_ends(const Column& column, Interval bounds) {
  if (bounds.is_finite()) return bounds;
  const Integer reach = shifted(1, far_bits + column.fineness);
  if (!bounds.lower) bounds.lower = std::min(Integer(), bounds.upper.value_or(0)) * 2 - reach;
  if (!bounds.upper) bounds.upper = std::max(Integer(), *bounds.lower) * 2 + reach;
  return bounds;
}

}  // namespace

Program with_far_bounds(Program program) {
  for (Column& column : program.columns) column.bounds = with_far_ends(column, column.bounds);
  return program;
}

bool suits_doubles(const Program& program) {
  return std::ranges::all_of(program.columns, [](const Column& column) {
    const auto& [lower, upper] = column.bounds;
    return lower && upper &&
           (!column.integer || std::max(-*lower, *upper).to_double() < largest_small_bound);
  });
}

ProvenLp::ProvenLp(System system, ProvenBounds& bounds, Budget& budget)
    : system_(std::move(system)),
      bounds_(bounds),
      budget_(budget),
      costs_(system_.program.costs()),
      column_sums_(system_.program.columns.size()) {
  if (system_.goal) cutoff_ = Cutoff(*system_.goal, system_.program.has_integral_cost());
  rebuild(slack_basis(system_.program));
}

void ProvenLp::rebuild(const Basis& basis) {
  Program& program = system_.program;
  for (int j = 0; j < count(program.columns); ++j) program.columns[j].bounds = bounds_.interval(j);
  bounds_.take_changed();
  relaxation_ =
      std::make_unique<Relaxation>(with_far_bounds(program), basis, budget_, Kernel::automatic);
  row_ranges_.clear();
  for (const Row& row : program.rows) {
    double& range = row_ranges_.emplace_back(1);
    for (const auto& [j, value] : row.entries) {
      const Column& column = program.columns[j];
      range +=
          std::abs(approximate(value)) *
          (column.bounds.is_finite() ? approximate(column.bounds.width()) : natural_unit(column));
    }
  }
}

void ProvenLp::renew(int first_optional, std::vector<Lemma> added) {
  const int n = count(system_.program.columns);
  const Basis before = relaxation_->simplex().basis();
  Basis basis(before.begin(), before.begin() + n);
  std::vector<Row> rows = std::exchange(system_.program.rows, {});
  const std::vector<BySide<Fact>> facts = std::exchange(system_.row_facts, {});
  for (int i = 0; i < count(rows); ++i) {
    if (i >= first_optional && before[n + i] == Place::basic) continue;
    system_.add({std::move(rows[i]), facts[i]});
    basis.push_back(before[n + i]);
  }
  for (Lemma& lemma : added) system_.add(ProvenRow::of(std::move(lemma)));
  basis.resize(n + system_.program.rows.size(), Place::basic);
  rebuild(basis);
}

void ProvenLp::update_bounds() {
  for (const int j : bounds_.take_changed()) {
    Column& column = system_.program.columns[j];
    column.bounds = bounds_.interval(j);
    const Interval far = with_far_ends(column, column.bounds);
    relaxation_->simplex().set_bounds(j, approximate(*far.lower), approximate(*far.upper));
  }
}

std::optional<Fact> ProvenLp::solve() {
  exact_.reset();
  update_bounds();
  DualSimplex& simplex = relaxation_->simplex();
  Hint hint = simplex.solve(cutoff_.hint() + overshoot);
  if (std::optional<Fact> fact = conclude(hint)) return fact;
  if (hint != Hint::optimal) {
    simplex.refresh();
    hint = simplex.solve();
    if (std::optional<Fact> fact = conclude(hint)) return fact;
  }
  return seems_open(hint) ? std::nullopt : solve_exactly();
}

void ProvenLp::start_from(const Basis& basis) {
  update_bounds();
  relaxation_->simplex().move_to(basis);
}

Relaxation::Probe ProvenLp::probe(const BoundChange& change, int steps) {
  const Column& column = system_.program.columns[change.column];
  Interval bounds = column.bounds;
  bounds[change.side] = change.bound;
  bounds = with_far_ends(column, bounds);
  DualSimplex& simplex = relaxation_->simplex();
  const double before = cost();
  simplex.set_bounds(change.column, approximate(*bounds.lower), approximate(*bounds.upper));
  const Hint hint = simplex.probe(cutoff_.hint(), steps);
  const Relaxation::Probe result{before + Relaxation::gain(before, cost()),
                                 hint == Hint::infeasible || hint == Hint::above_cutoff};
  simplex.restore();
  return result;
}

bool ProvenLp::seems_open(Hint hint) const {
  if (hint != Hint::optimal || cutoff_.seems_to_exclude(cost())) return false;
  for (int j = 0; j < count(system_.program.columns); ++j) {
    if (system_.program.columns[j].integer &&
        !(std::abs(relaxation_->value(j)) < largest_trusted_value))
      return false;
  }
  return true;
}

std::optional<Fact> ProvenLp::conclude(Hint hint) {
  if (hint == Hint::infeasible) return refute_by_ray();
  return cost() > cutoff_.hint() ? conclude_by_duals() : std::nullopt;
}

/// Rounding the multipliers in hand to this many bits after the point loses about so much.
int ProvenLp::bits_to_lose_at_most(double loss) const {
  constexpr int most_bits = 400;
  double range = 1;
  for (const auto& multiplier : multipliers_) range += row_ranges_[multiplier.index];
  return std::clamp(std::ilogb(range / loss), -most_bits, most_bits);
}

SparseVector ProvenLp::whole_multipliers(int bits) const {
  SparseVector whole;
  whole.reserve(multipliers_.size());
  const double scale = std::ldexp(1.0, bits);
  for (const auto& [i, multiplier] : multipliers_) {
    if (Integer value = nearest(multiplier * scale); value != 0)
      whole.push_back({i, std::move(value)});
  }
  return whole;
}

Sum ProvenLp::sum(const SparseVector& multipliers, const SparseVector& form,
                  const Integer& weight) {
  Sum result;
  result.premises.reserve(multipliers.size());
  ProductSum least;
  Ticks ticks = 8 * std::ssize(column_sums_);
  for (const auto& [i, multiplier] : multipliers) {
    const Side side = multiplier > 0 ? Side::lower : Side::upper;
    const Row& row = system_.program.rows[i];
    if (!row.sides[side]) continue;
    least.add(multiplier, *row.sides[side]);
    for (const auto& [j, value] : row.entries) column_sums_[j].add(multiplier, value);
    result.premises.push_back({system_.row_facts[i][side], abs(multiplier)});
    ticks += 3 * std::ssize(row.entries);
  }
  const Integer negated = -weight;
  for (const auto& [j, value] : form) column_sums_[j].add(negated, value);
  result.inequality.least = least.take();
  result.inequality.form.reserve(column_sums_.size());
  for (int j = 0; j < count(column_sums_); ++j) {
    if (Integer value = column_sums_[j].take(); value != 0)
      result.inequality.form.push_back({j, std::move(value)});
  }
  budget_.spend(ticks);
  return result;
}

std::optional<Fact> ProvenLp::refute_by_ray() {
  relaxation_->simplex().farkas_ray(multipliers_);
  double largest = 0;
  for (const auto& [i, multiplier] : multipliers_)
    largest = std::max(largest, std::abs(multiplier) * row_ranges_[i]);
  const int bits = bits_to_lose_at_most(share_of_ray * largest);
  for (const int extra : extra_bits) {
    auto [rest, premises] = sum(whole_multipliers(bits + extra), {}, 0);
    const std::optional<Integer> most = bounds_.most(rest.form);
    if (!most || *most >= rest.least) continue;
    bounds_.cancel(rest.form, rest.least - *most - 1, premises);
    return system_.frame.ledger().contradict(premises);
  }
  return std::nullopt;
}

std::optional<Fact> ProvenLp::conclude_by_duals() {
  relaxation_->simplex().duals(multipliers_);
  const int bits = std::max(0, bits_to_lose_at_most(share_of_room * (cost() - cutoff_.hint())));
  Ledger& ledger = system_.frame.ledger();
  for (const int extra : extra_bits) {
    const Integer weight = shifted(1, bits + extra);
    auto [rest, premises] = sum(whole_multipliers(bits + extra), costs_, weight);
    const std::optional<Integer> most = bounds_.most(rest.form);
    if (!most) continue;
    const Integer bound = rest.least - *most;  // On the weight times the cost.

    // A contradiction is the shorter step, as its multipliers stay whole.
    if (const auto& cutoff = system_.cutoff; cutoff && bound > -cutoff->inequality.least * weight) {
      bounds_.cancel(rest.form, bound + cutoff->inequality.least * weight - 1, premises);
      premises.push_back({cutoff->fact, weight});
      return ledger.contradict(premises);
    }
    if (const Integer needed = (*system_.goal * weight).ceil(); bound >= needed) {
      bounds_.cancel(rest.form, bound - needed, premises);
      return reach_goal(std::move(premises), weight);
    }
  }
  return std::nullopt;
}

/// From premises that bound this multiple of the cost.
Fact ProvenLp::reach_goal(Premises premises, const Integer& weight) const {
  for (const Fact& fact : system_.fixed_costs) premises.push_back({fact, weight});
  return system_.frame.ledger().reach_goal(
      divided(std::move(premises), weight / system_.program.scale));
}

Sum ProvenLp::reduced_costs() {
  constexpr double share_lost = 1.0 / 32;
  const auto& [limit, fact] = *system_.cutoff;
  relaxation_->simplex().duals(multipliers_);
  const double room = std::max(1.0, -limit.least.to_double() - cost());
  const int bits = std::max(0, bits_to_lose_at_most(share_lost * room));
  const Integer weight = shifted(1, bits);
  Sum result = sum(whole_multipliers(bits), costs_, weight);
  result.inequality.least += limit.least * weight;
  result.premises.push_back({fact, weight});
  return result;
}

/// They add up to cost >= solution.cost, or to a contradiction if it is infeasible.
Premises ProvenLp::premises_of(const LpSolution& solution) {
  const int n = count(system_.program.columns);
  Premises premises;
  for (int v = 0; v < count(solution.reduced); ++v) {
    const Rational& rate = solution.reduced[v];
    if (rate.sign() == 0) continue;
    const Side side = rate.sign() > 0 ? Side::lower : Side::upper;
    premises.push_back({v < n ? bounds_.fact(v, side) : system_.row_facts[v - n][side], abs(rate)});
  }
  return premises;
}

std::optional<Fact> ProvenLp::solve_exactly() {
  update_bounds();
  exact_ = gnomon::solve_exactly(system_.program, relaxation_->simplex().basis(), budget_);
  return conclude_exactly(*exact_);
}

std::optional<Fact> ProvenLp::conclude_exactly(const LpSolution& solution) {
  Ledger& ledger = system_.frame.ledger();
  if (solution.status == LpStatus::infeasible) return ledger.contradict(premises_of(solution));
  if (solution.status == LpStatus::unbounded)
    throw std::logic_error("a model with a bound has an unbounded relaxation");
  if (!cutoff_.excludes(solution.cost)) return std::nullopt;
  Premises premises = premises_of(solution);
  if (!system_.program.has_integral_cost()) return reach_goal(std::move(premises), 1);
  premises.push_back({system_.cutoff->fact, 1});
  return ledger.contradict(premises);
}

std::optional<Lemma> ProvenLp::minimise(const SparseVector& form) {
  update_bounds();
  relaxation_->set_costs(form);
  DualSimplex& simplex = relaxation_->simplex();
  const bool is_integral = system_.program.is_integral(form);
  const auto lemma = [&](const Rational& least, const Premises& premises) {
    const Inequality inequality{form, is_integral ? least.ceil() : least.floor()};
    return Lemma{inequality, system_.frame.derive(
                                 inequality, is_integral ? Rule::rounding : Rule::sum, premises)};
  };
  if (simplex.solve() == Hint::optimal && suits_doubles(system_.program)) {
    constexpr double loss = 1.0 / 1024;
    simplex.duals(multipliers_);
    const int bits = std::max(0, bits_to_lose_at_most(loss));
    const Integer weight = shifted(1, bits);
    auto [rest, premises] = sum(whole_multipliers(bits), form, weight);
    const std::optional<Integer> most = bounds_.most(rest.form);
    const Rational least(rest.least - most.value_or(0), weight);
    if (most && least.to_double() > cost() - 0.5 - 1e-6 * std::abs(cost())) {
      bounds_.cancel(rest.form, 0, premises);
      return lemma(least, divided(std::move(premises), weight));
    }
  }
  const LpSolution solution =
      gnomon::solve_exactly(system_.program.minimising(form), simplex.basis(), budget_);
  if (solution.status == LpStatus::unbounded) return std::nullopt;
  if (solution.status == LpStatus::optimal) return lemma(solution.cost, premises_of(solution));
  return Lemma{{{}, 1}, system_.frame.ledger().contradict(premises_of(solution))};
}

void ProvenLp::find_fractional(std::vector<Fractional>& found) const {
  const Program& program = system_.program;
  if (exact_) return gnomon::find_fractional(program, exact_->point, found);
  found.clear();
  for (int j = 0; j < count(program.columns); ++j) {
    if (!program.columns[j].integer) continue;
    const double value = relaxation_->value(j);
    const double fraction = value - std::floor(value);
    if (fraction < least_fractionality || fraction > 1 - least_fractionality) continue;
    const Integer floor = nearest(value - fraction);
    const Interval& bounds = program.columns[j].bounds;
    if (bounds.contains(floor) && bounds.contains(floor + 1)) found.push_back({j, floor, fraction});
  }
}

}  // namespace gnomon::proving
