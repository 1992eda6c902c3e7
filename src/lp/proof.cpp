#include "lp/proof.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace gnomon {
namespace {

constexpr int word_bits = 62;

/// A b with |value| < 2^b. Enormous for a NaN or an infinity.
int bits_of(double value) {
  return static_cast<int>(std::bit_cast<std::uint64_t>(value) >> 52U & 0x7FFU) - 1022;
}

}  // namespace

// No sum overflows: the objective and each row contribute less than 2^spare_bits_ in absolute value
// anywhere in the box, so all of them together stay below 2^124.
Prover::Prover(const Program& program)
    : spare_bits_(124 - bit_length(program.rows.size() + 1)),
      costs_(program.columns.size()),
      slopes_(program.columns.size()) {
  for (const Column& column : program.columns) {
    const auto& [lower, upper] = column.bounds;
    box_fits_ = box_fits_ && is_word(*lower) && is_word(*upper);
    lower_.push_back(box_fits_ ? to_word(*lower) : 0);
    upper_.push_back(box_fits_ ? to_word(*upper) : 0);
    magnitudes_.push_back(std::max(abs(*lower), abs(*upper)) + 1);
  }
  for (const Row& row : program.rows) {
    bool fits = true;
    Integer magnitude;
    const auto word = [&](const Integer& value, const Integer& times) {
      fits = fits && is_word(value);
      magnitude += abs(value) * times;
      return fits ? to_word(value) : 0;
    };
    WordRow words;
    if (row.sides.lower) words.lower = word(*row.sides.lower, 1);
    if (row.sides.upper) words.upper = word(*row.sides.upper, 1);
    for (const auto& [j, value] : row.entries) entries_.push(j, word(value, magnitudes_[j]));
    entries_.end_line();
    if (fits) words.multiplier_bits = std::clamp(spare_bits_ - bit_length(magnitude), 0, word_bits);
    rows_.push_back(words);
  }
  set_costs(program);
}

void Prover::set_bounds(int column, const Integer& lower, const Integer& upper) {
  if (!box_fits_) return;
  lower_[column] = to_word(lower);
  upper_[column] = to_word(upper);
}

void Prover::set_costs(const Program& program) {
  bool fits = true;
  Integer magnitude;
  for (int j = 0; j < count(costs_); ++j) {
    const Integer& cost = program.columns[j].cost;
    fits = fits && is_word(cost);
    costs_[j] = fits ? to_word(cost) : 0;
    magnitude += abs(cost) * magnitudes_[j];
  }
  most_cost_shift_ = fits ? std::min(word_bits, spare_bits_ - bit_length(magnitude)) : 0;
}

/// Finds the finest power of two by which the multipliers can be scaled.
bool Prover::choose_shift(std::span<const Nonzero<double>> multipliers, int most) {
  shift_ = most;
  for (const auto& [i, multiplier] : multipliers) {
    if (rows_[i].multiplier_bits == 0) continue;
    shift_ = std::min(shift_, rows_[i].multiplier_bits - bits_of(multiplier));
  }
  return box_fits_ && shift_ >= 0;
}

void Prover::accumulate(std::span<const Nonzero<double>> multipliers) {
  const double scale = std::ldexp(1.0, shift_);
  base_ = 0;
  for (const auto& [i, multiplier] : multipliers) {
    const auto& side = multiplier > 0 ? rows_[i].lower : rows_[i].upper;
    if (!side || rows_[i].multiplier_bits == 0) continue;
    const auto y = static_cast<std::int64_t>(multiplier * scale);
    base_ += Int128{y} * *side;
    for (const auto& [j, value] : entries_[i]) slopes_[j] -= Int128{y} * value;
  }
  for (int j = 0; j < count(slopes_); ++j) {
    base_ += slopes_[j] * (slopes_[j] > 0 ? lower_[j] : upper_[j]);
  }
}

std::optional<Integer> Prover::bound_cost(std::span<const Nonzero<double>> duals) {
  if (!choose_shift(duals, most_cost_shift_) || shift_ < grain_bits) return std::nullopt;
  const std::int64_t scale = std::int64_t{1} << shift_;
  for (int j = 0; j < count(slopes_); ++j) slopes_[j] = Int128{costs_[j]} * scale;
  accumulate(duals);
  return grains(base_);
}

bool Prover::refutes(std::span<const Nonzero<double>> ray) {
  if (!choose_shift(ray, 2 * word_bits)) return false;
  std::ranges::fill(slopes_, 0);
  accumulate(ray);
  return base_ > 0;
}

void Prover::reaches(const Integer& limit, std::vector<Reach>& found) const {
  found.clear();
  if (!is_word(limit)) return;
  const Int128 room =
      (Int128{to_word(limit)} + 1) * (Int128{1} << (shift_ - grain_bits)) - 1 - base_;
  if (room < 0) return;
  for (int j = 0; j < count(slopes_); ++j) {
    if (lower_[j] == upper_[j]) continue;
    const Int128 steepness = slopes_[j] > 0 ? slopes_[j] : -slopes_[j];
    if (steepness * (upper_[j] - lower_[j]) <= room) continue;
    const auto distance = steepness > room ? 0 : static_cast<std::int64_t>(room / steepness);
    found.push_back(slopes_[j] > 0 ? Reach{j, Side::upper, lower_[j] + distance}
                                   : Reach{j, Side::lower, upper_[j] - distance});
  }
}

}  // namespace gnomon
