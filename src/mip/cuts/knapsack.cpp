#include "mip/cuts/knapsack.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr int coefficient_bits = 24;

}  // namespace

void Knapsack::complement(Item& item) {
  capacity -= item.weight * item.range;
  item.weight = -item.weight;
  item.from = opposite(item.from);
  item.distance = approximate(item.range) - item.distance;
}

Sketch CutSpace::sketch_of(const Knapsack& knapsack) const {
  Sketch sketch{{}, approximate(knapsack.capacity)};
  sketch.items.reserve(knapsack.items.size());
  for (const Knapsack::Item& item : knapsack.items)
    sketch.items.push_back(rough_.item(item.variable, item.from, approximate(item.weight)));
  return sketch;
}

CutSpace::CutSpace(const Program& program, std::span<const double> column_values, bool tracks_rhs)
    : program_(program),
      n_(count(program.columns)),
      tracks_rhs_(tracks_rhs),
      rough_(program, column_values),
      ranges_(program.rows.size()),
      sums_(n_) {
  summed_.reserve(n_);
}

void CutSpace::add(int variable, const Integer& weight) const {
  const auto add_column = [&](int j, const Integer& term) {
    sums_[j] += term;
    summed_.insert(j);
  };
  if (variable < n_) return add_column(variable, weight);
  for (const auto& [j, value] : program_.rows[variable - n_].entries) add_column(j, weight * value);
}

SparseVector CutSpace::take_sum() const {
  SparseVector sum;
  summed_.drain_upward([&](int j) {
    if (sums_[j] != 0) sum.push_back({j, std::exchange(sums_[j], 0)});
  });
  return sum;
}

const Interval& CutSpace::bounds(int variable) const {
  if (variable < n_) return program_.columns[variable].bounds;
  Interval& range = ranges_[variable - n_];
  if (range.is_free()) {
    range = program_.range_of(program_.rows[variable - n_].entries);
    range.intersect(program_.rows[variable - n_].sides);
  }
  return range;
}

SparseVector CutSpace::equation(int row) const {
  SparseVector result = program_.rows[row].entries;
  result.push_back({n_ + row, -1});
  return result;
}

SparseVector CutSpace::equation(const SparseVector& multipliers) const {
  for (const auto& [i, multiplier] : multipliers) add(n_ + i, multiplier);
  SparseVector result = take_sum();
  for (const auto& [i, multiplier] : multipliers) result.push_back({n_ + i, -multiplier});
  return result;
}

Knapsack::Item CutSpace::item(int variable, Side from, Integer weight) const {
  const Interval& range = bounds(variable);
  const double distance = std::abs(rough_.value(variable) - approximate(*range[from]));
  return {variable, from, std::move(weight), range.width(), rough_.is_integer(variable), distance};
}

Knapsack CutSpace::knapsack(const SparseVector& equation, int sign) const {
  Knapsack result;
  if (tracks_rhs_) result.first_movable = n_;
  result.items.reserve(equation.size());
  for (const auto& [v, value] : equation) {
    const Side from = rough_.nearer_side(v);
    const Integer weight = value * sign;
    result.capacity -= weight * *bounds(v)[from];
    if (!bounds(v).is_point()) {
      result.items.push_back(item(v, from, from == Side::lower ? weight : -weight));
    } else if (tracks_rhs_ && v >= n_) {
      result.pinned.push_back(item(v, weight > 0 ? Side::lower : Side::upper, abs(weight)));
    }
  }
  return result;
}

std::optional<Cut> CutSpace::cut(const Knapsack& knapsack) const {
  Cut result{{}, knapsack.capacity};
  for (const Knapsack::Item& item : knapsack.items) {
    if (item.weight == 0) continue;
    const Integer weight = item.from == Side::lower ? item.weight : -item.weight;
    result.limit += weight * *bounds(item.variable)[item.from];
    add(item.variable, weight);
  }
  result.entries = take_sum();
  const Rational factor = shorten(result);

  double violation = -approximate(result.limit);
  double square_norm = 0;
  for (const auto& [j, value] : result.entries) {
    const double entry = approximate(value);
    violation += entry * rough_.value(j);
    square_norm += entry * rough_.unit(j) * entry * rough_.unit(j);
  }
  if (result.entries.empty() || !(violation > least_efficacy * std::sqrt(square_norm))) {
    return std::nullopt;
  }
  if (tracks_rhs_) result.rhs_rates = rhs_rates_of(knapsack, factor.to_double());
  return result;
}

RhsRates CutSpace::rhs_rates_of(const Knapsack& knapsack, double factor) const {
  RhsRates rhs_rates;
  for (const auto* items : {&knapsack.items, &knapsack.pinned}) {
    for (const Knapsack::Item& item : *items) {
      if (item.variable < n_ || item.give == 0) continue;
      const double rate = item.give.to_double() * factor;
      rhs_rates.push_back({side_index(item.variable - n_, item.from),
                           std::isnormal(rate) ? rate : std::numeric_limits<double>::infinity()});
    }
  }
  return rhs_rates;
}

/// Divides the cut down to short coefficients. The limit pays for each rounding at its worst over
/// the box, so the cut stays valid. Returns the most that the new limit rises for each unit of the
/// old.
Rational CutSpace::shorten(Cut& cut) const {
  if (cut.entries.empty()) return 1;
  // The coefficient of a column in a fine unit stands for a larger one, and must keep its digits.
  const auto fineness = [&](int j) { return std::ilogb(rough_.unit(j)); };
  int largest_bits = 0;
  int finest = 0;
  for (const auto& [j, value] : cut.entries) {
    largest_bits = std::max(largest_bits, bit_length(value) + fineness(j));
    finest = std::max(finest, fineness(j));
  }
  Integer divisor = content(cut.entries);
  const int excess_bits = largest_bits - finest - coefficient_bits - (bit_length(divisor) - 1);
  if (excess_bits > 0) divisor = shifted(1, largest_bits - finest - coefficient_bits);

  for (auto& [j, value] : cut.entries) {
    Integer rounded = floor_div(value, divisor);
    if (bit_length(value) + fineness(j) + negligible_bits < largest_bits) {
      rounded = 0;
    } else if (rounded * divisor != value && rough_.nearer_side(j) == Side::upper) {
      rounded += 1;
    }
    const Integer error = rounded * divisor - value;
    cut.limit += error * *bounds(j)[error > 0 ? Side::upper : Side::lower];
    value = rounded;
  }
  std::erase_if(cut.entries, [](const Entry& entry) { return entry.value == 0; });

  if (program_.is_integral(cut.entries)) {
    const Integer to_next_whole = divisor - mod(cut.limit, divisor);
    cut.limit = floor_div(cut.limit, divisor);
    cut.unit = divisor;
    return {1, to_next_whole};
  }
  // Rounding the limit up costs little only if the coefficients are large.
  const int spare_bits = std::max(0, -excess_bits);
  const Rational limit(cut.limit, divisor);
  const Integer factor = std::min(limit.denominator(), power(2, spare_bits));
  cut.entries = scaled(std::move(cut.entries), factor);
  cut.limit = (limit * factor).ceil();
  cut.unit = {divisor, factor};
  return 1 / cut.unit;
}

}  // namespace gnomon
