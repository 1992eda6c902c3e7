#include "prices/moved_lp.hpp"

#include <cmath>

#include "prices/estimate.hpp"

namespace gnomon {
namespace {

constexpr double whole_tolerance = 1e-6;

/// A rounding may break a row by this share of the column's coefficient.
constexpr double rounding_tolerance = 1e-7;

/// How much farther than any bound a stand-in for a missing one lies.
constexpr double beyond_the_data = 1e5;

constexpr double largest_hint = 1e100;

}  // namespace

MovedLp::MovedLp(const Program& program, const Basis& start, Kernel kernel, Budget& budget)
    : program_(program),
      budget_(budget),
      n_(count(program.columns)),
      near_(program),
      simplex_(program, start, budget, kernel),
      far_(start.size()),
      box_(box_of(program)),
      move_(std::make_shared<const SideMove>()),
      rates_(program.rows.size()) {
  const auto size_of = [&](int v) {
    const auto [lower, upper] = near_.bounds[v];
    return std::max(std::isinf(lower) ? 0 : std::abs(lower),
                    std::isinf(upper) ? 0 : std::abs(upper));
  };
  double radius = 1;
  for (int j = 0; j < n_; ++j) radius = std::max(radius, size_of(j));
  for (int i = 0; i < near_.rows.size(); ++i) {
    double largest = 1;
    for (const auto& entry : near_.rows[i]) largest = std::max(largest, std::abs(entry.value));
    radius = std::max(radius, size_of(n_ + i) / largest);
  }
  for (int j = 0; j < n_; ++j) {
    far_[j] = box_[j].is_finite() ? size_of(j) : beyond_the_data * radius;
    if (program.columns[j].integer) integers_.push_back(j);
    for (const auto& [i, value] : near_.columns[j]) far_[n_ + i] += 2 * std::abs(value) * far_[j];
  }
  for (int v = n_; v < count(far_); ++v) far_[v] += 1 + size_of(v);
}

std::array<double, 2> MovedLp::ends_now(int variable) const {
  std::array<double, 2> ends = near_.bounds[variable];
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
    const std::array<double, 2> ends = near_ends(box_[j]);
    if (std::exchange(near_.bounds[j], ends) != ends) send_bounds(j);
  }
  budget_.spend(10 * std::ssize(changed));
}

DualProof MovedLp::proof(Hint hint) {
  std::vector<Nonzero<double>> multipliers;
  if (hint == Hint::infeasible) {
    simplex_.farkas_ray(multipliers);
  } else {
    simplex_.duals(multipliers);
  }
  budget_.spend(near_.rows.nonzeros() / 2 + 4 * std::ssize(far_));
  return DualProof::of(near_, std::move(multipliers), hint == Hint::infeasible);
}

double MovedLp::estimated_root() {
  std::vector<Nonzero<double>> ray;
  simplex_.farkas_ray(ray);
  // Measured from the present point, so that missing bounds can be left out.
  double miss = 0;
  double slope = 0;
  for (const auto& [i, multiplier] : ray) {
    const int side = multiplier > 0 ? 0 : 1;
    if (std::isinf(near_.bounds[n_ + i][side])) continue;
    miss += multiplier * (ends_now(n_ + i)[side] - simplex_.value(n_ + i));
    slope += multiplier * rates_[i][side];
  }
  std::vector<double> pull(n_);
  for (const auto& [i, multiplier] : ray) {
    for (const auto& [j, value] : near_.rows[i]) pull[j] += multiplier * value;
  }
  for (int j = 0; j < n_; ++j) {
    const double end = near_.bounds[j][pull[j] > 0 ? 1 : 0];
    if (!std::isinf(end)) miss += pull[j] * (simplex_.value(j) - end);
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
  if (!std::ranges::all_of(near_.columns[column], keeps)) return false;
  for (const auto& [i, value] : near_.columns[column]) sums[i] += value * change;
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
    if (near_.costs[j] == 0) {
      for (int i = count(sums); i < near_.rows.size(); ++i) sums.push_back(simplex_.value(n_ + i));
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
  return brancher.choose(candidates, simplex_.cost(), [&](const BoundChange& child, int steps) {
    if (!std::exchange(saved, true)) simplex_.save();
    double& end = near_.bounds[child.column][static_cast<int>(child.side)];
    const double before = std::exchange(end, child.bound.to_double());
    send_bounds(child.column);
    end = before;
    const Hint hint = simplex_.probe(cutoff, steps);
    const Relaxation::Probe result{simplex_.cost(),
                                   hint == Hint::infeasible || hint == Hint::above_cutoff};
    simplex_.restore();
    return result;
  });
}

}  // namespace gnomon
