#include "cuts/rounding.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr double least_fraction = 0.001;
constexpr double least_distance = 1e-6;
constexpr int most_moduli = 8;
constexpr int most_halvings = 3;

bool is_safe_fraction(double fraction) {
  return least_fraction < fraction && fraction < 1 - least_fraction;
}

/// The rounded weight of an item, where the modulus is 1 and the capacity has this fraction.
double rounded_weight(double weight, bool integer, double fraction, double stretch) {
  if (!integer) return std::min(0.0, weight) * stretch;
  const double whole = std::floor(weight);
  return whole + std::max(0.0, weight - whole - fraction) * stretch;
}

double efficacy_of_rounding(const Sketch& sketch, double modulus) {
  const double inverse = 1 / modulus;
  const double whole = std::floor(sketch.capacity / modulus);
  const double fraction = sketch.capacity / modulus - whole;
  if (!is_safe_fraction(fraction)) return 0;
  const double stretch = 1 / (1 - fraction);
  double violation = -whole;
  double square_norm = 1e-12;
  for (const Sketch::Item& item : sketch.items) {
    const double weight = rounded_weight(item.weight * inverse, item.integer, fraction, stretch);
    violation += weight * item.distance;
    square_norm += weight * weight;
  }
  return violation / std::sqrt(square_norm);
}

/// The modulus is the weight of an item, halved a few times.
struct RoundingPlan {
  int item = -1;
  int halvings = 0;
  std::vector<int> complemented = {};
};

/// The search of Marchand and Wolsey: the modulus first, then its halves, then the bounds. Leaves
/// the chosen items complemented.
std::optional<RoundingPlan> plan_rounding(Sketch& sketch) {
  const auto is_inside = [](const Sketch::Item& item) {
    return item.integer && item.distance > least_distance;
  };
  double deepest = 0;
  const auto improves = [&](double modulus) {
    const double efficacy = efficacy_of_rounding(sketch, modulus);
    if (!(efficacy > deepest + 1e-9)) return false;
    deepest = efficacy;
    return true;
  };
  RoundingPlan plan;
  std::array<double, most_moduli> moduli{};
  for (int k = 0, tried = 0; k < count(sketch.items) && tried < most_moduli; ++k) {
    const double modulus = std::abs(sketch.items[k].weight);
    if (!is_inside(sketch.items[k]) || std::ranges::count(moduli, modulus) > 0) continue;
    moduli[tried++] = modulus;
    if (improves(modulus)) plan.item = k;
  }
  if (plan.item < 0) return std::nullopt;
  const double whole = std::abs(sketch.items[plan.item].weight);
  for (int halvings = 1; halvings <= most_halvings; ++halvings) {
    if (improves(whole / (1 << halvings))) plan.halvings = halvings;
  }
  for (int k = 0, tried = 0; k < count(sketch.items) && tried < most_moduli; ++k) {
    Sketch::Item& item = sketch.items[k];
    if (!is_inside(item)) continue;
    ++tried;
    const std::pair before{item, sketch.capacity};
    sketch.complement(item);
    if (improves(whole / (1 << plan.halvings))) {
      plan.complemented.push_back(k);
    } else {
      std::tie(item, sketch.capacity) = before;
    }
  }
  return plan;
}

}  // namespace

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

std::optional<Knapsack> best_rounding(Knapsack knapsack) {
  Sketch sketch = sketch_of(knapsack);
  const std::optional<RoundingPlan> plan = plan_rounding(sketch);
  if (!plan) return std::nullopt;
  for (const int k : plan->complemented) knapsack.complement(knapsack.items[k]);
  const Rational modulus(abs(knapsack.items[plan->item].weight), 1 << plan->halvings);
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

std::optional<Sketch> best_rounding(Sketch sketch) {
  const std::optional<RoundingPlan> plan = plan_rounding(sketch);
  if (!plan) return std::nullopt;
  const double modulus = std::abs(sketch.items[plan->item].weight) / (1 << plan->halvings);
  return rounded(std::move(sketch), modulus);
}

}  // namespace gnomon
