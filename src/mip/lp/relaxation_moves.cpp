// What a relaxation does as its sides move.
#include "mip/lp/relaxation.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// Smaller multipliers are left out, so that no product with a rate underflows.
constexpr double least_kept_multiplier = 1e-100;
constexpr double largest_moved_side = 1e100;

/// NaN, and so no proof, for a rate that is too far from 1.
double near_rate(const Rational& rate) {
  const double near = rate.to_double();
  const bool is_safe =
      std::abs(near) > least_kept_multiplier && std::abs(near) < largest_moved_side;
  return is_safe || rate == 0 ? near : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

void Relaxation::set_move(std::shared_ptr<const SideMove> move) {
  if (move == move_) return;
  set_t(0);
  move_ = std::move(move);
  rates_.clear();
  resting_sides_.clear();
  for (const auto& [row, lower, upper] : *move_) {
    assert(rates_.empty() || rates_.back().row < row);
    rates_.push_back({row, {near_rate(lower), near_rate(upper)}});
    resting_sides_.push_back(simplex_.bounds(count(program_.columns) + row));
  }
}

void Relaxation::set_t(double t) {
  assert(t >= 0);
  if (std::exchange(t_, t) == t) return;
  for (int k = 0; k < count(rates_); ++k) {
    const auto& [row, rates] = rates_[k];
    const auto shift = [&, &by_side = rates](int side) {
      const double amount = by_side[side] * t;
      return std::isnan(amount) ? 0 : std::clamp(amount, -largest_moved_side, largest_moved_side);
    };
    // The simplex has a far bound in place of a missing side, which must keep out of the way.
    const Interval& sides = program_.rows[row].sides;
    const double lower = resting_sides_[k][0] + (sides.lower ? shift(0) : std::min(0.0, shift(1)));
    const double upper = resting_sides_[k][1] + (sides.upper ? shift(1) : std::max(0.0, shift(0)));
    simplex_.set_bounds(count(program_.columns) + row, lower, std::max(lower, upper));
  }
}

DualBound Relaxation::dual_bound(Hint hint) {
  const bool is_ray = hint == Hint::infeasible;
  is_ray ? simplex_.farkas_ray(multipliers_) : simplex_.duals(multipliers_);
  return dual_bound(multipliers_, is_ray);
}

DualBound Relaxation::dual_bound(std::vector<Nonzero<double>> multipliers, bool is_ray) {
  // The prover skips a multiplier whose side is missing, so the slope must not count it.
  std::erase_if(multipliers, [&](const Nonzero<double>& y) {
    return !(std::abs(y.value) > least_kept_multiplier) ||
           !program_.rows[y.index].sides[y.value > 0 ? Side::lower : Side::upper];
  });
  budget_.spend(proof_ticks_);
  const double base = prover_->bound_in_doubles(multipliers, !is_ray);
  return {is_ray, std::move(multipliers), base};
}

// The miss is measured from the present point, so that missing bounds can be left out.
double Relaxation::estimated_end() {
  const int n = count(program_.columns);
  simplex_.farkas_ray(multipliers_);
  double miss = 0;
  std::vector<double> pulls(n);
  for (const auto& [i, y] : multipliers_) {
    const auto& [entries, sides] = program_.rows[i];
    if (const auto& side = sides[y > 0 ? Side::lower : Side::upper])
      miss += y * (approximate(*side) - simplex_.value(n + i));
    for (const auto& [j, value] : entries) pulls[j] += y * approximate(value);
  }
  for (int j = 0; j < n; ++j) {
    if (const auto& end = program_.columns[j].bounds[pulls[j] > 0 ? Side::upper : Side::lower])
      miss += pulls[j] * (simplex_.value(j) - approximate(*end));
  }
  return -miss / along_move({true, multipliers_}).slope;
}

}  // namespace gnomon
