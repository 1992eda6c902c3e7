#include "mip/cuts/rounding.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "base/control/effort.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

bool is_safe_fraction(double fraction) {
  return least_fraction < fraction && fraction < 1 - least_fraction;
}

/// The rounded weight of an item, where the modulus is 1 and the capacity has this fraction.
double rounded_weight(double weight, bool integer, double fraction, double stretch) {
  if (!integer) return std::min(0.0, weight) * stretch;
  const double whole = std::floor(weight);
  return whole + std::max(0.0, weight - whole - fraction) * stretch;
}

/// What the depth of a rounding depends on. An integer item at its bound adds nothing to the
/// violation, and the continuous items all stretch alike.
class RoundingTrials {
 public:
  explicit RoundingTrials(const Sketch& sketch) : inside_{{}, sketch.capacity} {
    for (const Sketch::Item& item : sketch.items) {
      if (item.integer && item.distance > off_bound) {
        inside_.items.push_back(item);
      } else if (item.integer) {
        if (item.weight < 0) idle_.push_back({item.weight, item.unit});
      } else if (item.weight < 0) {
        continuous_load_ += item.weight * item.distance;
        continuous_square_ += item.weight * item.unit * item.weight * item.unit;
      }
    }
  }

  /// The integer items that are off their bounds, and the capacity.
  Sketch& inside() { return inside_; }

  /// Whether this modulus cuts deeper than any before.
  bool improves(double modulus) {
    const double inverse = 1 / modulus;
    const double whole = std::floor(inside_.capacity / modulus);
    const double fraction = inside_.capacity / modulus - whole;
    if (!is_safe_fraction(fraction)) return false;
    const double stretch = 1 / (1 - fraction);
    double violation = continuous_load_ * inverse * stretch - whole;
    double square = continuous_square_ * inverse * stretch * inverse * stretch;
    for (const Sketch::Item& item : inside_.items) {
      const double weight = rounded_weight(item.weight * inverse, true, fraction, stretch);
      violation += weight * item.distance;
      square += weight * item.unit * weight * item.unit;
    }
    const auto is_deeper = [&] {
      return violation > (deepest_ + tied_distance) * std::sqrt(square);
    };
    if (!is_deeper()) return false;
    for (const auto& [weight, unit] : idle_) {
      const double length = rounded_weight(weight * inverse, true, fraction, stretch) * unit;
      square += length * length;
    }
    if (!is_deeper()) return false;
    deepest_ = violation / std::sqrt(square);
    return true;
  }

 private:
  Sketch inside_;
  std::vector<std::pair<double, double>> idle_;  ///< Negative weights, and their units.
  double continuous_load_ = 0;
  double continuous_square_ = 0;
  double deepest_ = 0;
};

/// Measures the items as the plan asks. Gives the item whose weight is the modulus, if it is there.
template <class Sack>
const typename Sack::Item* follow(const RoundingPlan& plan, Sack& sack) {
  const auto find = [&](int variable) {
    const auto item = std::ranges::lower_bound(sack.items, variable, {}, &Sack::Item::variable);
    return item != sack.items.end() && item->variable == variable ? &*item : nullptr;
  };
  for (const int variable : plan.complemented) {
    if (auto* item = find(variable)) sack.complement(*item);
  }
  return find(plan.variable);
}

}  // namespace

std::optional<RoundingPlan> plan_rounding(const Sketch& sketch) {
  RoundingTrials trials(sketch);
  Sketch& inside = trials.inside();
  const auto centrality = [](const Sketch::Item& item) {
    return std::min(item.distance, item.range - item.distance) / item.unit;
  };
  const int tried = std::min(effort::most_moduli, count(inside.items));
  std::partial_sort(inside.items.begin(), inside.items.begin() + tried, inside.items.end(),
                    [&](const auto& a, const auto& b) { return centrality(a) > centrality(b); });

  RoundingPlan plan;
  double modulus = 0;
  std::array<double, effort::most_moduli> seen{};
  for (int k = 0, distinct = 0; k < count(inside.items) && distinct < effort::most_moduli; ++k) {
    const double weight = std::abs(inside.items[k].weight);
    if (std::ranges::count(seen, weight) > 0) continue;
    seen[distinct++] = weight;
    if (!trials.improves(weight)) continue;
    plan.variable = inside.items[k].variable;
    modulus = weight;
  }
  if (plan.variable < 0) return std::nullopt;
  for (int halvings = 1; halvings <= effort::most_halvings; ++halvings) {
    if (trials.improves(modulus / (1 << halvings))) plan.halvings = halvings;
  }
  for (int k = 0; k < tried; ++k) {
    Sketch::Item& item = inside.items[k];
    const std::pair before{item, inside.capacity};
    inside.complement(item);
    if (trials.improves(modulus / (1 << plan.halvings))) {
      plan.complemented.push_back(item.variable);
    } else {
      std::tie(item, inside.capacity) = before;
    }
  }
  return plan;
}

std::optional<Knapsack> rounded(Knapsack knapsack, const Integer& modulus) {
  const Integer remainder = mod(knapsack.capacity, modulus);
  if (remainder == 0 || !is_safe_fraction(approximate(remainder) / approximate(modulus))) {
    return std::nullopt;
  }
  const Integer rest = modulus - remainder;
  const auto round = [&](const Integer& weight, bool integer) {
    if (!integer) return std::min(Integer(), weight);
    const Integer whole = floor_div(weight, modulus);
    return whole * rest + std::max(Integer(), weight - whole * modulus - remainder);
  };
  auto& before = knapsack.before_rounding;
  if (knapsack.first_movable != Knapsack::none_movable) before = {modulus, knapsack.capacity};
  for (Knapsack::Item& item : knapsack.items) {
    if (before) before->weights.push_back(item.weight);
    const Integer backward =
        item.variable >= knapsack.first_movable ? round(-item.weight, item.integer) : 0;
    item.weight = round(item.weight, item.integer);
    if (item.variable >= knapsack.first_movable) item.give = -(item.weight + backward);
  }
  for (Knapsack::Item& item : knapsack.pinned) item.give = -round(-item.weight, item.integer);
  knapsack.capacity = floor_div(knapsack.capacity, modulus) * rest;
  return knapsack;
}

std::optional<Knapsack> rounded(Knapsack knapsack, const RoundingPlan& plan) {
  const Knapsack::Item* const source = follow(plan, knapsack);
  if (source == nullptr) return std::nullopt;
  const Rational modulus(abs(source->weight), 1 << plan.halvings);
  for (Knapsack::Item& item : knapsack.items) item.weight *= modulus.denominator();
  for (Knapsack::Item& item : knapsack.pinned) item.weight *= modulus.denominator();
  knapsack.capacity *= modulus.denominator();
  return rounded(std::move(knapsack), modulus.numerator());
}

std::optional<Sketch> rounded(Sketch sketch, double modulus) {
  const double whole = std::floor(sketch.capacity / modulus);
  const double fraction = sketch.capacity / modulus - whole;
  if (!is_safe_fraction(fraction)) return std::nullopt;
  for (Sketch::Item& item : sketch.items) {
    item.weight = rounded_weight(item.weight / modulus, item.integer, fraction, 1 / (1 - fraction));
  }
  sketch.capacity = whole;
  return sketch;
}

std::optional<Sketch> rounded(Sketch sketch, const RoundingPlan& plan) {
  const double modulus = std::abs(follow(plan, sketch)->weight) / (1 << plan.halvings);
  return rounded(std::move(sketch), modulus);
}

}  // namespace gnomon
