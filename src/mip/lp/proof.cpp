#include "mip/lp/proof.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>

namespace gnomon {
namespace {

constexpr int word_bits = 62;

/// Doubles take over if whole multipliers would keep fewer bits of the largest term.
constexpr int least_precision_bits = 44;

/// Outweighs the rounding errors of a sum of sizes.
constexpr double size_margin = 1.001;

/// A b with |value| < 2^b. Enormous for a NaN or an infinity.
int bits_of(double value) {
  return static_cast<int>(std::bit_cast<std::uint64_t>(value) >> 52U & 0x7FFU) - 1022;
}

}  // namespace

// No sum overflows: the objective and each row contribute less than 2^spare_bits_ in absolute value
// anywhere in the box, so all of them together stay below 2^124.
Prover::Prover(const Program& program)
    : doubles_(program),
      spare_bits_(124 - bit_length(program.rows.size() + 1)),
      costs_(program.columns.size()),
      slopes_(program.columns.size()) {
  for (const Column& column : program.columns) {
    const auto& [lower, upper] = column.bounds;
    box_fits_ = box_fits_ && is_word(*lower) && is_word(*upper);
    lower_.push_back(box_fits_ ? to_word(*lower) : 0);
    upper_.push_back(box_fits_ ? to_word(*upper) : 0);
  }
  for (const Row& row : program.rows) {
    bool fits = true;
    double magnitude = 1;
    const auto word = [&](const Integer& value, double times) {
      fits = fits && is_word(value);
      magnitude += std::abs(value.to_double()) * times;
      return fits ? to_word(value) : 0;
    };
    WordRow words;
    if (row.sides.lower) words.lower = word(*row.sides.lower, 1);
    if (row.sides.upper) words.upper = word(*row.sides.upper, 1);
    for (const auto& [j, value] : row.entries) entries_.push(j, word(value, doubles_.magnitude(j)));
    entries_.end_line();
    words.bits = bits_of(magnitude * size_margin);
    if (fits) words.multiplier_bits = std::clamp(spare_bits_ - words.bits, 0, word_bits);
    rows_.push_back(words);
  }
  set_costs(program);
}

void Prover::set_bounds(int column, const Integer& lower, const Integer& upper) {
  // The error bounds and the sizes of the sums rest on the first box.
  assert(lower <= upper && !(std::max(-lower, upper).to_double() > doubles_.magnitude(column)));
  doubles_.set_bounds(column, lower, upper);
  if (!box_fits_) return;
  lower_[column] = to_word(lower);
  upper_[column] = to_word(upper);
}

void Prover::set_costs(const Program& program) {
  doubles_.set_costs(program);
  bool fits = true;
  double magnitude = 1;
  for (int j = 0; j < count(costs_); ++j) {
    const Integer& cost = program.columns[j].cost;
    fits = fits && is_word(cost);
    costs_[j] = fits ? to_word(cost) : 0;
    magnitude += std::abs(cost.to_double()) * doubles_.magnitude(j);
  }
  most_cost_shift_ = fits ? std::min(word_bits, spare_bits_ - bits_of(magnitude * size_margin)) : 0;
}

/// Finds the finest power of two by which the multipliers can be scaled, if that is fine enough.
bool Prover::choose_shift(std::span<const Nonzero<double>> multipliers, int most) {
  is_in_doubles_ = false;
  shift_ = most;
  int longest_row = 0;
  int largest_term = 0;
  for (const auto& [i, multiplier] : multipliers) {
    if (rows_[i].multiplier_bits == 0) return false;
    shift_ = std::min(shift_, rows_[i].multiplier_bits - bits_of(multiplier));
    longest_row = std::max(longest_row, rows_[i].bits);
    largest_term = std::max(largest_term, rows_[i].bits + bits_of(multiplier));
  }
  return box_fits_ && shift_ >= 0 &&
         (multipliers.empty() || largest_term - (longest_row - shift_) >= least_precision_bits);
}

bool Prover::prove_in_doubles(std::span<const Nonzero<double>> multipliers, bool with_costs) {
  is_in_doubles_ = true;
  if (!doubles_.prove(multipliers, with_costs)) return false;
  shift_ = doubles_.shift();
  base_ = static_cast<Int128>(std::floor(std::ldexp(doubles_.base(), shift_)));
  return true;
}

Int128 Prover::slope(int column) const {
  if (!is_in_doubles_) return slopes_[column];
  return static_cast<Int128>(std::ldexp(doubles_.slope(column), shift_));
}

double Prover::rough_base() const {
  return std::ldexp(static_cast<double>(base_), -shift_);
}

double Prover::rough_slope(int column) const {
  if (is_in_doubles_) return doubles_.slope(column);
  return slopes_[column] == 0 ? 0 : std::ldexp(static_cast<double>(slopes_[column]), -shift_);
}

Integer Prover::grains(Int128 amount, int finer_bits) const {
  const int bits = grain_bits + finer_bits;
  if (shift_ < bits) return shifted(from_int128(amount), bits - shift_);
  return from_int128(amount >> std::min(shift_ - bits, 127));
}

void Prover::accumulate(std::span<const Nonzero<double>> multipliers) {
  const double scale = std::ldexp(1.0, shift_);
  base_ = 0;
  for (const auto& [i, multiplier] : multipliers) {
    const auto& side = multiplier > 0 ? rows_[i].lower : rows_[i].upper;
    if (!side) continue;
    const auto y = static_cast<std::int64_t>(multiplier * scale);
    base_ += Int128{y} * *side;
    for (const auto& [j, value] : entries_[i]) slopes_[j] -= Int128{y} * value;
  }
  for (int j = 0; j < count(slopes_); ++j) {
    base_ += slopes_[j] * (slopes_[j] > 0 ? lower_[j] : upper_[j]);
  }
}

std::optional<Integer> Prover::bound_cost(std::span<const Nonzero<double>> duals) {
  if (!choose_shift(duals, most_cost_shift_) || shift_ < grain_bits) {
    return prove_in_doubles(duals, true) ? std::optional(grains(base_)) : std::nullopt;
  }
  const std::int64_t scale = std::int64_t{1} << shift_;
  for (int j = 0; j < count(slopes_); ++j) slopes_[j] = Int128{costs_[j]} * scale;
  accumulate(duals);
  return grains(base_);
}

bool Prover::refutes(std::span<const Nonzero<double>> ray) {
  if (!choose_shift(ray, 2 * word_bits)) return prove_in_doubles(ray, false) && base_ > 0;
  std::ranges::fill(slopes_, 0);
  accumulate(ray);
  return base_ > 0;
}

void Prover::reaches(const Integer& limit, std::vector<Reach>& found) const {
  found.clear();
  if (is_in_doubles_) {
    const double cost = (limit + 1).to_double() / grains_per_unit;
    for (int j = 0; j < count(slopes_); ++j) {
      if (const auto bound = doubles_.reach(j, cost)) {
        found.push_back({j, doubles_.slope(j) > 0 ? Side::upper : Side::lower, *bound});
      }
    }
    return;
  }
  if (bit_length(limit) + shift_ - grain_bits > 123) return;
  const Integer high = shifted(limit, -word_bits);
  const Int128 whole_limit =
      Int128{to_word(high)} * (Int128{1} << word_bits) + to_word(limit - shifted(high, word_bits));
  const Int128 room = (whole_limit + 1) * (Int128{1} << (shift_ - grain_bits)) - 1 - base_;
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
