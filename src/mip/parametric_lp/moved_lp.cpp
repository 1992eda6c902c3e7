#include "mip/parametric_lp/moved_lp.hpp"

#include <cmath>

#include "mip/lp/scaling.hpp"
#include "mip/parametric_lp/float_filter.hpp"

namespace gnomon {
namespace {

constexpr double least_kept_multiplier = 1e-100;
constexpr double roundings_in_term = 16;
constexpr double whole_tolerance = 1e-6;

/// A rounding may break a row by this share of the column's coefficient.
constexpr double rounding_tolerance = 1e-7;

/// How much farther than any bound a stand-in for a missing one lies.
constexpr double beyond_the_data = 1e5;

constexpr double largest_hint = 1e100;

std::array<double, 2> near_ends(const Interval& interval) {
  return {interval.lower ? approximate(*interval.lower) : -HUGE_VAL,
          interval.upper ? approximate(*interval.upper) : HUGE_VAL};
}

}  // namespace

DualProof DualProof::of(FloatProver& prover, std::vector<Nonzero<double>> multipliers,
                        bool is_ray) {
  std::erase_if(multipliers,
                [](const auto& y) { return !(std::abs(y.value) > least_kept_multiplier); });
  const bool holds = prover.prove(multipliers, !is_ray);
  return {is_ray, std::move(multipliers), holds ? prover.base() : -HUGE_VAL};
}

SafeLine DualProof::along(const SideRates& rates) const {
  double slope = 0;
  double size = 0;
  double roundings = roundings_in_term;
  for (const auto& [i, y] : multipliers) {
    const double term = y * rates[i][static_cast<int>(y > 0 ? Side::lower : Side::upper)];
    slope += term;
    size += std::abs(term);
    roundings += static_cast<double>(term != 0);
  }
  slope -= size * roundings * 0x1p-52;
  return std::isfinite(slope) ? SafeLine{base, slope} : SafeLine{-HUGE_VAL, 0};
}

MovedLp::MovedLp(const Program& program, const Basis& start, Kernel kernel, Budget& budget)
    : program_(program),
      budget_(budget),
      n_(count(program.columns)),
      simplex_(program, start, budget, kernel),
      far_(start.size()),
      box_(box_of(program)),
      move_(std::make_shared<const SideMove>()),
      rates_(program.rows.size()) {
  if (program.is_boxed()) prover_.emplace(program);
  PackedMatrix<double> rows;
  for (const Row& row : program.rows) {
    for (const auto& [j, value] : row.entries) rows.push(j, approximate(value));
    rows.end_line();
  }
  rows.transpose_into(columns_, n_);
  for (int v = 0; v < count(start); ++v) ends_.push_back(near_ends(bounds_of(program, v)));
  for (int j = 0; j < n_; ++j) {
    if (program.columns[j].integer) integers_.push_back(j);
  }
  choose_stand_ins();
}

/// A row's stand-in lies beyond all that its columns can reach.
void MovedLp::choose_stand_ins() {
  const auto size_of = [&](int v) {
    const auto [lower, upper] = ends_[v];
    return std::max(std::isinf(lower) ? 0 : std::abs(lower),
                    std::isinf(upper) ? 0 : std::abs(upper));
  };
  double radius = 1;
  for (int v = 0; v < count(far_); ++v) radius = std::max(radius, size_of(v) / simplex_.unit(v));
  for (int j = 0; j < n_; ++j) {
    far_[j] = box_[j].is_finite() ? size_of(j) : beyond_the_data * radius * simplex_.unit(j);
    for (const auto& [i, value] : columns_[j]) far_[n_ + i] += 2 * std::abs(value) * far_[j];
  }
  for (int v = n_; v < count(far_); ++v) far_[v] += simplex_.unit(v) + size_of(v);
}

std::array<double, 2> MovedLp::ends_now(int variable) const {
  std::array<double, 2> ends = ends_[variable];
  if (variable < n_) return ends;
  for (const int side : {0, 1}) ends[side] += rates_[variable - n_][side] * t_;
  return ends;
}

void MovedLp::send_bounds(int variable) {
  auto [lower, upper] = ends_now(variable);
  if (std::isinf(lower)) lower = std::min(0.0, upper) - far_[variable];
  if (std::isinf(upper)) upper = std::max(0.0, lower) + far_[variable];
  lower = std::clamp(lower, -largest_hint, largest_hint);
  simplex_.set_bounds(variable, lower, std::clamp(upper, lower, largest_hint));
}

void MovedLp::set_move(std::shared_ptr<const SideMove> move) {
  if (move == move_) return;
  set_t(0);
  for (const RowMove& one : *move_) rates_[one.row] = {};
  move_ = std::move(move);
  for (const RowMove& one : *move_)
    rates_[one.row] = {near_value(one.lower), near_value(one.upper)};
}

void MovedLp::set_t(double t) {
  if (std::exchange(t_, t) == t) return;
  for (const RowMove& one : *move_) send_bounds(n_ + one.row);
}

void MovedLp::confine(std::span<const BoundChange> changes) {
  std::vector<int> changed = std::exchange(confined_, {});
  for (const int j : changed) box_[j] = program_.columns[j].bounds;
  for (const auto& [j, side, bound] : changes) {
    if (box_[j].is_tightened_by(side, bound)) box_[j][side] = bound;
    confined_.push_back(j);
  }
  changed.insert(changed.end(), confined_.begin(), confined_.end());
  for (const int j : changed) {
    if (prover_) prover_->set_bounds(j, *box_[j].lower, *box_[j].upper);
    const std::array<double, 2> ends = near_ends(box_[j]);
    if (std::exchange(ends_[j], ends) != ends) send_bounds(j);
  }
  budget_.spend(10 * std::ssize(changed));
}

void MovedLp::confine(const Box& box) {
  std::vector<BoundChange> changes;
  for (const int j : integers_) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (box[j][side] != program_.columns[j].bounds[side])
        changes.push_back({j, side, *box[j][side]});
    }
  }
  confine(changes);
}

Hint MovedLp::solve(double cutoff) {
  present_basis_.reset();
  return simplex_.solve(cutoff);
}

std::shared_ptr<const Basis> MovedLp::basis() {
  if (!present_basis_) present_basis_ = std::make_shared<const Basis>(simplex_.basis());
  return present_basis_;
}

void MovedLp::resume(std::shared_ptr<const Basis> basis) {
  if (basis != present_basis_) simplex_.move_to(*basis);
  present_basis_ = std::move(basis);
}

DualProof MovedLp::proof(Hint hint) {
  std::vector<Nonzero<double>> multipliers;
  if (hint == Hint::infeasible) {
    simplex_.farkas_ray(multipliers);
  } else {
    simplex_.duals(multipliers);
  }
  return renewed({hint == Hint::infeasible, std::move(multipliers)});
}

DualProof MovedLp::renewed(const DualProof& proof) {
  budget_.spend(columns_.nonzeros() / 2 + 4 * std::ssize(far_));
  return DualProof::of(prover_.value(), proof.multipliers, proof.is_ray);
}

std::vector<BoundChange> MovedLp::reaches(double headroom) const {
  std::vector<BoundChange> changes;
  const double limit = std::nextafter(prover_->base() + headroom, HUGE_VAL);
  for (const int j : integers_) {
    if (const std::optional<std::int64_t> reach = prover_->reach(j, limit))
      changes.push_back({j, prover_->slope(j) > 0 ? Side::upper : Side::lower, *reach});
  }
  return changes;
}

double MovedLp::estimated_root() {
  std::vector<Nonzero<double>> ray;
  simplex_.farkas_ray(ray);
  // Measured from the present point, so that missing bounds can be left out.
  double miss = 0;
  double slope = 0;
  for (const auto& [i, multiplier] : ray) {
    const int side = multiplier > 0 ? 0 : 1;
    if (std::isinf(ends_[n_ + i][side])) continue;
    miss += multiplier * (ends_now(n_ + i)[side] - simplex_.value(n_ + i));
    slope += multiplier * rates_[i][side];
  }
  std::vector<double> by_row(rates_.size());
  for (const auto& [i, multiplier] : ray) by_row[i] = multiplier;
  for (int j = 0; j < n_; ++j) {
    double pull = 0;
    for (const auto& [i, value] : columns_[j]) pull += by_row[i] * value;
    const double end = ends_[j][pull > 0 ? 1 : 0];
    if (!std::isinf(end)) miss += pull * (simplex_.value(j) - end);
  }
  return t_ - miss / slope;
}

/// Updates the sums of the rows, if the change keeps them all.
bool MovedLp::round_freely(int column, double change, std::vector<double>& sums) const {
  const auto keeps = [&](const Nonzero<double>& entry) {
    const auto [lower, upper] = ends_now(n_ + entry.index);
    const double sum = sums[entry.index] + entry.value * change;
    const double allowed = rounding_tolerance * std::abs(entry.value);
    return entry.value * change > 0 ? sum <= upper + allowed : sum >= lower - allowed;
  };
  if (!std::ranges::all_of(columns_[column], keeps)) return false;
  for (const auto& [i, value] : columns_[column]) sums[i] += value * change;
  return true;
}

MovedLp::Rounding MovedLp::rounding() const {
  Rounding result{std::vector<double>(n_), {}};
  std::vector<double> sums;
  for (const int j : integers_) {
    double& value = result.values[j] = simplex_.value(j);
    const double whole = std::floor(value);
    const double fraction = value - whole;
    if (!(std::abs(fraction - 0.5) < 0.5 - whole_tolerance)) continue;
    Integer floor = nearest(whole);
    if (!box_[j].contains(floor) || !box_[j].contains(floor + 1)) continue;
    if (program_.columns[j].cost == 0) {
      for (int i = count(sums); i < count(rates_); ++i) sums.push_back(simplex_.value(n_ + i));
      const bool falls = round_freely(j, -fraction, sums);
      if (falls || round_freely(j, 1 - fraction, sums)) {
        value = falls ? whole : whole + 1;
        result.has_moved = true;
        continue;
      }
    }
    result.fractional.push_back({j, std::move(floor), fraction});
  }
  budget_.spend(2 * std::ssize(integers_) + std::ssize(sums));
  return result;
}

Box MovedLp::fixed_box(const Rounding& rounding) const {
  Box box = box_;
  for (const int j : integers_) {
    Integer value = nearest(rounding.values[j]);
    if (box[j].lower) value = std::max(value, *box[j].lower);
    if (box[j].upper) value = std::min(value, *box[j].upper);
    box[j] = Interval::point(value);
  }
  return box;
}

Brancher::Choice MovedLp::choose(Brancher& brancher, const std::vector<Fractional>& candidates,
                                 double cutoff) {
  bool saved = false;
  const double cost = simplex_.cost();
  return brancher.choose(candidates, cost, [&](const BoundChange& child, int steps) {
    if (!std::exchange(saved, true)) simplex_.save();
    double& end = ends_[child.column][static_cast<int>(child.side)];
    const double before = std::exchange(end, child.bound.to_double());
    send_bounds(child.column);
    end = before;
    const Hint hint = simplex_.probe(cutoff, steps);
    const Relaxation::Probe result{cost + Relaxation::gain(cost, simplex_.cost()),
                                   hint == Hint::infeasible || hint == Hint::above_cutoff};
    simplex_.restore();
    return result;
  });
}

}  // namespace gnomon
