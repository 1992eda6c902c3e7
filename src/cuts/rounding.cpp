#include "cuts/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr double least_fraction = 0.001;
constexpr double least_distance = 1e-6;
constexpr std::size_t most_moduli = 8;
constexpr int most_halvings = 3;

bool is_safe_fraction(double fraction) {
  return least_fraction < fraction && fraction < 1 - least_fraction;
}

/// The knapsack in doubles, to compare roundings cheaply.
class Sketch {
 public:
  explicit Sketch(const Knapsack& knapsack) : capacity_(approximate(knapsack.capacity)) {
    for (const Knapsack::Item& item : knapsack.items) {
      const double weight = approximate(item.weight);
      if (item.integer) {
        weights_.push_back(weight);
        distances_.push_back(item.distance);
      } else if (weight < 0) {
        continuous_sum_ += weight * item.distance;
        continuous_square_norm_ += weight * weight;
      }
    }
  }

  [[nodiscard]] double efficacy(double modulus) const {
    const double whole = std::floor(capacity_ / modulus);
    const double fraction = capacity_ / modulus - whole;
    if (!is_safe_fraction(fraction)) return 0;
    const double stretch = 1 / (1 - fraction);
    double violation = continuous_sum_ * stretch / modulus - whole;
    double square_norm = continuous_square_norm_ * (stretch / modulus) * (stretch / modulus);
    for (std::size_t k = 0; k < weights_.size(); ++k) {
      const double ratio = weights_[k] / modulus;
      const double floor = std::floor(ratio);
      const double weight = floor + std::max(0.0, ratio - floor - fraction) * stretch;
      violation += weight * distances_[k];
      square_norm += weight * weight;
    }
    return violation / std::sqrt(square_norm + 1e-12);
  }

 private:
  double capacity_;
  std::vector<double> weights_;
  std::vector<double> distances_;
  double continuous_sum_ = 0;
  double continuous_square_norm_ = 0;
};

bool is_inside(const Knapsack::Item& item) {
  return item.integer && item.distance > least_distance;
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
  for (Knapsack::Item& item : knapsack.items) {
    const Integer backward = round(-item.weight, item.integer);
    item.weight = round(item.weight, item.integer);
    item.give = -(item.weight + backward);
  }
  for (Knapsack::Item& item : knapsack.pinned) item.give = -round(-item.weight, item.integer);
  knapsack.capacity = floor_div(knapsack.capacity, modulus) * rest;
  return knapsack;
}

// The search of Marchand and Wolsey: the modulus first, then its halves, then the bounds.
std::optional<Knapsack> best_rounding(Knapsack knapsack) {
  std::vector<Integer> moduli;
  for (const Knapsack::Item& item : knapsack.items) {
    if (!is_inside(item) || moduli.size() == most_moduli) continue;
    if (std::ranges::find(moduli, abs(item.weight)) == moduli.end())
      moduli.push_back(abs(item.weight));
  }
  if (moduli.empty()) return std::nullopt;

  double deepest = 0;
  const auto improves = [&](const Sketch& sketch, const Rational& modulus) {
    const double efficacy = sketch.efficacy(modulus.to_double());
    if (!(efficacy > deepest + 1e-9)) return false;
    deepest = efficacy;
    return true;
  };
  const Sketch sketch(knapsack);
  Integer whole_modulus;
  for (const Integer& modulus : moduli) {
    if (improves(sketch, modulus)) whole_modulus = modulus;
  }
  if (whole_modulus == 0) return std::nullopt;
  Rational modulus = whole_modulus;
  for (int halvings = 1; halvings <= most_halvings; ++halvings) {
    const Rational half(whole_modulus, 1 << halvings);
    if (improves(sketch, half)) modulus = half;
  }
  std::size_t tries = most_moduli;
  for (Knapsack::Item& item : knapsack.items) {
    if (!is_inside(item)) continue;
    knapsack.complement(item);
    if (!improves(Sketch(knapsack), modulus)) knapsack.complement(item);
    if (--tries == 0) break;
  }

  for (Knapsack::Item& item : knapsack.items) item.weight *= modulus.denominator();
  for (Knapsack::Item& item : knapsack.pinned) item.weight *= modulus.denominator();
  knapsack.capacity *= modulus.denominator();
  return rounded(std::move(knapsack), modulus.numerator());
}

}  // namespace gnomon
