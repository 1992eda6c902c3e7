#include "mip/cuts/sketch.hpp"

#include <algorithm>
#include <cmath>

#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// Doubles cannot see the steps of a sum with larger coefficients, so it counts as continuous.
constexpr double largest_integer_coefficient = 0x1p40;

/// A sum with so few terms is sorted sooner than a set of all the variables is read.
constexpr std::size_t variables_per_sorted_term = 512;

Side nearer_of(double value, const Interval& bounds) {
  if (!bounds.is_finite()) return bounds.lower ? Side::lower : Side::upper;
  return 2 * value <= approximate(*bounds.lower) + approximate(*bounds.upper) ? Side::lower
                                                                              : Side::upper;
}

}  // namespace

double rough_coefficient(std::span<const Nonzero<double>> vector, int index) {
  const auto found = std::ranges::lower_bound(vector, index, {}, &Nonzero<double>::index);
  return found != vector.end() && found->index == index ? found->value : 0;
}

void Sketch::complement(Item& item) {
  capacity -= item.weight * item.range;
  item.weight = -item.weight;
  item.from = opposite(item.from);
  item.distance = item.range - item.distance;
}

SketchSpace::SketchSpace(const Program& program, std::span<const double> column_values)
    : n_(count(program.columns)), sums_(n_ + program.rows.size()) {
  in_order_.reserve(count(sums_));
  variables_.reserve(sums_.size());
  for (int j = 0; j < n_; ++j) {
    const Column& column = program.columns[j];
    variables_.push_back(
        {column_values[j], approximate(*column.bounds.lower), approximate(*column.bounds.upper),
         natural_unit(column), nearer_of(column_values[j], column.bounds), column.integer,
         column.integer && std::abs(column_values[j] - std::round(column_values[j])) > off_bound});
  }
  for (const Row& row : program.rows) add_row(row);
}

void SketchSpace::add_row(const Row& row) {
  Variable sum{.integer = true};
  double size = 0;
  double square_length = 0;
  for (const auto& [j, exact] : row.entries) {
    const Variable& column = variables_[j];
    const double entry = approximate(exact);
    equations_.push(j, entry);
    sum.value += entry * column.value;
    sum.lower += entry * (entry > 0 ? column.lower : column.upper);
    sum.upper += entry * (entry > 0 ? column.upper : column.lower);
    sum.integer = sum.integer && column.integer && std::abs(entry) <= largest_integer_coefficient;
    size += std::abs(entry) * (std::abs(column.value) + column.unit);
    square_length += entry * column.unit * entry * column.unit;
  }
  if (square_length > 0) sum.unit = std::sqrt(square_length);
  equations_.push(count(variables_), -1);
  equations_.end_line();
  if (row.sides.lower) sum.lower = std::max(sum.lower, approximate(*row.sides.lower));
  if (row.sides.upper) sum.upper = std::min(sum.upper, approximate(*row.sides.upper));
  if (row.sides.is_point()) sum.upper = sum.lower;
  sum.nearer = nearer_of(sum.value, row.sides);
  const double side = sum.nearer == Side::lower ? sum.lower : sum.upper;
  if (std::abs(sum.value - side) <= sum_noise * size) sum.value = side;
  variables_.push_back(sum);
}

[[gnu::always_inline]] inline void SketchSpace::add(int variable, double term) {
  auto& [sum, size] = sums_[variable];
  if (size == 0) push_inline(summed_, variable);
  sum += term;
  size += std::abs(term);
}

RoughVector SketchSpace::take_sum() {
  RoughVector result;
  result.reserve(summed_.size());
  const auto take = [&](int v) {
    const auto [sum, size] = std::exchange(sums_[v], {});
    if (std::abs(sum) > sum_noise * size) push_inline(result, {v, sum});
  };
  if (summed_.size() * variables_per_sorted_term < sums_.size()) {
    std::ranges::sort(summed_);
    for (const int v : summed_) take(v);
  } else {
    for (const int v : summed_) in_order_.insert(v);
    in_order_.drain_upward(take);
  }
  summed_.clear();
  return result;
}

RoughVector SketchSpace::plus_equations(std::span<const Nonzero<double>> start,
                                        std::span<const Nonzero<double>> multipliers) {
  for (const auto& [v, value] : start) add(v, value);
  for (const auto& [i, multiplier] : multipliers) {
    for (const auto& [v, value] : equations_[i]) add(v, multiplier * value);
  }
  return take_sum();
}

Sketch SketchSpace::sketch(const RoughVector& equation, int sign) const {
  Sketch result;
  result.items.reserve(equation.size());
  for (const auto& [v, value] : equation) {
    const Variable& data = variables_[v];
    const bool from_lower = data.nearer == Side::lower;
    const double bound = from_lower ? data.lower : data.upper;
    result.capacity -= sign * value * bound;
    if (data.lower == data.upper) continue;
    push_inline(result.items, item(v, data.nearer, from_lower ? sign * value : -sign * value));
  }
  return result;
}

std::optional<Outline> SketchSpace::outline(const Sketch& sketch, Budget& budget) {
  double violation = -sketch.capacity;
  for (const Sketch::Item& item : sketch.items) violation += item.weight * item.distance;
  if (!(violation > 0)) return std::nullopt;
  Ticks terms = std::ssize(sketch.items);
  for (const Sketch::Item& item : sketch.items) {
    if (item.weight == 0) continue;
    const double weight = item.from == Side::lower ? item.weight : -item.weight;
    if (item.variable < n_) {
      add(item.variable, weight);
      continue;
    }
    const auto entries = equations_[item.variable - n_];
    for (const auto& [j, value] : entries.first(entries.size() - 1)) add(j, weight * value);
    terms += std::ssize(entries);
  }
  RoughVector normal = take_sum();
  budget.spend(4 * terms + 15 * std::ssize(normal));
  double largest = 0;
  double square_norm = 0;
  for (auto& [j, value] : normal) {
    value *= unit(j);
    largest = std::max(largest, std::abs(value));
    square_norm += value * value;
  }
  const double length = std::sqrt(square_norm);
  if (normal.empty() || !(violation > least_efficacy * length)) return std::nullopt;
  std::erase_if(normal, [&](const auto& entry) {
    return std::abs(entry.value) * (1 << negligible_bits) < largest;
  });
  for (auto& entry : normal) entry.value /= length;
  return Outline{std::move(normal), violation / length};
}

}  // namespace gnomon
