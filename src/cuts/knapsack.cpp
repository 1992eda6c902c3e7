#include "cuts/knapsack.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lp/basis.hpp"
#include "lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr int coefficient_bits = 24;

/// A coefficient this many bits below the largest would only make the simplex unstable.
constexpr int negligible_bits = 17;

constexpr double least_efficacy = 1e-5;

/// A row's sum is on a side if it is this near, relative to its terms.
constexpr double sum_noise = 1e-11;

/// Doubles cannot see the steps of a sum with larger coefficients, so it counts as continuous.
constexpr double largest_integer_coefficient = 0x1p40;

}  // namespace

void Knapsack::complement(Item& item) {
  capacity -= item.weight * item.range;
  item.weight = -item.weight;
  item.from = opposite(item.from);
  item.distance = approximate(item.range) - item.distance;
}

CutSpace::CutSpace(const Program& program, std::vector<double> column_values, bool tracks_leeway)
    : program_(program),
      n_(count(program.columns)),
      tracks_leeway_(tracks_leeway),
      values_(std::move(column_values)) {
  for (const Column& column : program.columns) {
    bounds_.push_back(column.bounds);
    integer_.push_back(column.integer);
    units_.push_back(natural_unit(column));
  }
  for (const Row& row : program.rows) {
    double sum = 0;
    double size = 0;
    double largest = 0;
    for (const auto& [j, value] : row.entries) {
      const double entry = approximate(value);
      sum += entry * values_[j];
      size += std::abs(entry) * (std::abs(values_[j]) + units_[j]);
      largest = std::max(largest, std::abs(entry));
    }
    for (const Side side : {Side::lower, Side::upper}) {
      if (row.sides[side] && std::abs(sum - approximate(*row.sides[side])) <= sum_noise * size) {
        sum = approximate(*row.sides[side]);
      }
    }
    values_.push_back(sum);
    bounds_.push_back(program.range_of(row.entries));
    bounds_.back().intersect(row.sides);
    integer_.push_back(largest <= largest_integer_coefficient && program.is_integral(row.entries));
  }
}

/// For a row, only a side of its own counts: the other end of its range says nothing new.
Side CutSpace::nearer_side(int variable) const {
  const auto& [lower, upper] = bounds_of(program_, variable);
  if (!lower || !upper) return lower ? Side::lower : Side::upper;
  return 2 * values_[variable] <= approximate(*lower) + approximate(*upper) ? Side::lower
                                                                            : Side::upper;
}

double CutSpace::slack(int variable) const {
  return std::abs(values_[variable] - approximate(*bounds_[variable][nearer_side(variable)])) /
         unit(variable);
}

SparseVector CutSpace::equation(int row) const {
  SparseVector result = program_.rows[row].entries;
  result.push_back({n_ + row, -1});
  return result;
}

SparseVector CutSpace::equation(const SparseVector& multipliers) const {
  std::vector<Integer> sums(n_);
  for (const auto& [i, multiplier] : multipliers) {
    for (const auto& [j, value] : program_.rows[i].entries) sums[j] += multiplier * value;
  }
  SparseVector result = sparse(sums);
  for (const auto& [i, multiplier] : multipliers) result.push_back({n_ + i, -multiplier});
  return result;
}

Knapsack::Item CutSpace::item(int variable, Side from, Integer weight) const {
  const Interval& bounds = bounds_[variable];
  const double distance = std::abs(values_[variable] - approximate(*bounds[from]));
  return {variable, from, std::move(weight), bounds.width(), integer_[variable], distance};
}

Knapsack CutSpace::knapsack(const SparseVector& equation, int sign) const {
  Knapsack result;
  result.items.reserve(equation.size());
  for (const auto& [v, value] : equation) {
    const Side from = nearer_side(v);
    const Integer weight = value * sign;
    result.capacity -= weight * *bounds_[v][from];
    if (!bounds_[v].is_point()) {
      result.items.push_back(item(v, from, from == Side::lower ? weight : -weight));
    } else if (tracks_leeway_ && v >= n_) {
      result.pinned.push_back(item(v, weight > 0 ? Side::lower : Side::upper, abs(weight)));
    }
  }
  return result;
}

std::optional<Cut> CutSpace::cut(const Knapsack& knapsack) const {
  std::vector<Integer> sums(n_);
  Cut result{{}, knapsack.capacity};
  for (const Knapsack::Item& item : knapsack.items) {
    if (item.weight == 0) continue;
    const Integer weight = item.from == Side::lower ? item.weight : -item.weight;
    result.limit += weight * *bounds_[item.variable][item.from];
    if (item.variable < n_) {
      sums[item.variable] += weight;
      continue;
    }
    for (const auto& [j, value] : program_.rows[item.variable - n_].entries)
      sums[j] += weight * value;
  }
  result.entries = sparse(sums);
  const Rational factor = shorten(result);

  double violation = -approximate(result.limit);
  double square_norm = 0;
  for (const auto& [j, value] : result.entries) {
    const double entry = approximate(value);
    violation += entry * values_[j];
    square_norm += entry * units_[j] * entry * units_[j];
  }
  if (result.entries.empty() || !(violation > least_efficacy * std::sqrt(square_norm))) {
    return std::nullopt;
  }
  result.efficacy = violation / std::sqrt(square_norm);
  if (tracks_leeway_) result.leeway = leeway_of(knapsack, factor.to_double());
  return result;
}

Leeway CutSpace::leeway_of(const Knapsack& knapsack, double factor) const {
  Leeway leeway;
  for (const auto* items : {&knapsack.items, &knapsack.pinned}) {
    for (const Knapsack::Item& item : *items) {
      if (item.variable < n_ || item.give == 0) continue;
      const double rate = item.give.to_double() * factor;
      leeway.push_back({side_index(item.variable - n_, item.from),
                        std::isnormal(rate) ? rate : std::numeric_limits<double>::infinity()});
    }
  }
  return leeway;
}

/// Divides the cut down to short coefficients. The limit pays for each rounding at its worst over
/// the box, so the cut stays valid. Returns the most that the new limit rises for each unit of the
/// old.
Rational CutSpace::shorten(Cut& cut) const {
  if (cut.entries.empty()) return 1;
  // The coefficient of a column in a fine unit stands for a larger one, and must keep its digits.
  const auto fineness = [&](int j) { return std::ilogb(units_[j]); };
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
    } else if (rounded * divisor != value && nearer_side(j) == Side::upper) {
      rounded += 1;
    }
    const Integer error = rounded * divisor - value;
    cut.limit += error * *bounds_[j][error > 0 ? Side::upper : Side::lower];
    value = rounded;
  }
  std::erase_if(cut.entries, [](const Entry& entry) { return entry.value == 0; });

  if (program_.is_integral(cut.entries)) {
    const Integer to_next_whole = divisor - mod(cut.limit, divisor);
    cut.limit = floor_div(cut.limit, divisor);
    return {1, to_next_whole};
  }
  // Rounding the limit up costs little only if the coefficients are large.
  const int spare_bits = std::max(0, -excess_bits);
  const Rational limit(cut.limit, divisor);
  const Integer factor = std::min(limit.denominator(), power(2, spare_bits));
  cut.entries = scaled(std::move(cut.entries), factor);
  cut.limit = (limit * factor).ceil();
  return {factor, divisor};
}

}  // namespace gnomon
