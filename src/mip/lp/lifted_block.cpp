// Dixon's p-adic lifting. One factorisation modulo p gives the digits of x in base p one after
// another: solve for a digit, subtract its image from the right-hand side, and divide that by p.
//
// If x is whole its digits end, and the residual becomes zero. That alone proves the answer. So the
// right-hand side is multiplied by the denominator that earlier solves needed. Where the digits go
// on all the same, a random sum of the entries shows which factor is missing, and lifting restarts.
#include <algorithm>
#include <array>
#include <random>

#include "mip/lp/elimination.hpp"
#include "mip/lp/exact_block.hpp"
#include "mip/lp/prime_field.hpp"
#include "model/sparse_vector.hpp"

namespace gnomon {
namespace {

using Digits = std::vector<std::int64_t>;
using WordMatrix = PackedMatrix<std::int64_t>;

/// A right-hand side of up to this many digits is multiplied by the denominator digit by digit.
constexpr int short_side_digits = 4;

/// A random sum often lacks a small factor of the denominator. A long one gets these for luck.
constexpr std::int64_t likely_factors = std::int64_t{64} * 27 * 25 * 49 * 11 * 13 * 17 * 19 * 23;
constexpr int long_denominator_bits = 500;

/// A matrix counts as singular if it is so modulo this many primes. Its entries pick all but the
/// first, so no input can aim at them.
constexpr int primes_to_try = 3;

Int128 word_dot(WordMatrix::Line line, const std::int64_t* dense) {
  Int128 sum = 0;
  for (const auto& [k, value] : line) sum += Int128{value} * dense[k];
  return sum;
}

class LiftedBlock final : public ExactBlock {
 public:
  LiftedBlock(const PackedMatrix<Integer>& columns, PrimeField field)
      : size_(columns.size()), field_(std::move(field)), residual_(size_), by_step_(size_) {
    std::vector<WordMatrix>& layers = system(Orientation::transposed).layers;
    layers.resize(1);
    Digits digits;
    for (int j = 0; j < size_; ++j) {
      for (const auto& [i, value] : columns[j]) {
        digits.clear();
        field_.append_digits(value, digits);
        while (layers.size() < digits.size()) {
          layers.emplace_back();
          while (layers.back().size() < j) layers.back().end_line();
        }
        for (int k = 0; k < count(digits); ++k) {
          if (digits[k] != 0) layers[k].push(i, digits[k]);
        }
      }
      for (WordMatrix& layer : layers) layer.end_line();
    }
    for (const WordMatrix& layer : layers) {
      layer.transpose_into(system(Orientation::plain).layers.emplace_back(), size_);
      step_ticks_ += 2 * layer.nonzeros() + 10 * size_;
    }
  }

  /// Returns the dependencies modulo the prime. The block is of use only if there are none.
  std::vector<Dependency> factor(Budget& budget) {
    WordMatrix residues;
    for (int j = 0; j < size_; ++j) {
      for (const auto& [i, digit] : system(Orientation::transposed).layers[0][j]) {
        residues.push(i, field_.number(digit));
      }
      residues.end_line();
    }
    Elimination<PrimeField> elimination;
    elimination.run(field_, residues, budget);
    std::vector<Dependency> dependencies;
    for (int j = 0, i = 0; j < size_; ++j) {
      if (elimination.step_of_column(j) >= 0) continue;
      while (elimination.step_of_row(i) >= 0) ++i;
      dependencies.push_back({j, i++});
    }
    if (dependencies.empty()) keep_factors(elimination);
    return dependencies;
  }

  Integer solve(std::span<Integer> v, Orientation orientation, Budget& budget) override {
    for (int extra_steps = 1;; extra_steps *= 2) {
      const Integer missing = lift(v, system(orientation), extra_steps, budget);
      if (missing == 1) break;
      denominator_ *= missing;
      if (bit_length(missing) > long_denominator_bits) denominator_ *= likely_factors;
      denominator_digits_.clear();
      field_.append_digits(denominator_, denominator_digits_);
    }
    Digits digits(steps());
    for (int i = 0; i < size_; ++i) {
      for (int step = 0; step < count(digits); ++step) digits[step] = digit_vector(step)[i];
      v[i] = field_.from_digits(digits);
      budget.spend(10 * Ticks{steps()} + product_ticks(v[i], v[i]) / 2);
    }
    return denominator_;
  }

 private:
  /// The equations in one orientation, and their factors: first · diagonal · second.
  struct System {
    std::vector<WordMatrix> layers;  ///< By equation. The matrix is Σ p^k · layers[k].
    WordMatrix first;                ///< By step, without their unit diagonals.
    WordMatrix second;
    std::vector<int> equations;  ///< By step.
    std::vector<int> unknowns;
  };

  System& system(Orientation orientation) { return systems_[static_cast<int>(orientation)]; }
  [[nodiscard]] int steps() const { return static_cast<int>(digits_.size() / size_); }
  std::int64_t* digit_vector(int step) { return digits_.data() + std::ptrdiff_t{step} * size_; }

  void keep_factors(const Elimination<PrimeField>& elimination) {
    System& plain = system(Orientation::plain);
    System& transposed = system(Orientation::transposed);
    for (int k = 0; k < size_; ++k) {
      const auto& [row, column, inverse] = elimination.pivots()[k];
      plain.equations.push_back(row);
      plain.unknowns.push_back(column);
      inverses_.push_back(field_.number(inverse));
      for (const auto& [j, value] : elimination.upper()[k]) {
        plain.second.push(elimination.step_of_column(j), field_.product(value, inverse));
      }
      for (const auto& [i, value] : elimination.lower()[k]) {
        transposed.second.push(elimination.step_of_row(i), value);
      }
      plain.second.end_line();
      transposed.second.end_line();
    }
    plain.second.transpose_into(transposed.first, size_);
    transposed.second.transpose_into(plain.first, size_);
    transposed.equations = plain.unknowns;
    transposed.unknowns = plain.equations;
    step_ticks_ += 2 * (plain.first.nonzeros() + plain.second.nonzeros()) + 20 * size_;
  }

  /// The digits of each entry of v, and those of a factor, so that the products are v times the
  /// denominator.
  std::pair<WordMatrix, Digits> expand(std::span<const Integer> v, Budget& budget) {
    const bool is_short = std::ranges::all_of(v, [&](const Integer& value) {
      return bit_length(value) + 1 < short_side_digits * (bit_length(field_.prime()) - 1);
    });
    WordMatrix side;
    Digits digits;
    for (const Integer& value : v) {
      digits.clear();
      field_.append_digits(is_short ? value : value * denominator_, digits);
      for (int k = 0; k < count(digits); ++k) side.push(k, digits[k]);
      side.end_line();
      budget.spend(std::ssize(digits) * (exact_operation_ticks + 2 * std::ssize(digits)));
    }
    return {std::move(side), is_short ? denominator_digits_ : Digits{1}};
  }

  /// Returns 1 once the digits have ended, or else a factor that the denominator seems to lack.
  Integer lift(std::span<const Integer> v, const System& system, int extra_steps, Budget& budget) {
    const auto [side, factor] = expand(v, budget);
    int length = 0;
    for (int i = 0; i < size_; ++i) length = std::max(length, count(side[i]) + count(factor) - 1);
    digits_.clear();
    std::ranges::fill(residual_, 0);
    int next_look = length + count(system.layers) + extra_steps;
    for (int step = 0, zero_steps = 0;; ++step) {
      for (int i = 0; step < length && i < size_; ++i) {
        const auto digits = side[i];
        const int end = std::min(count(digits), step + 1);
        for (int k = std::max(0, step + 1 - count(factor)); k < end; ++k) {
          residual_[i] += Int128{digits[k].value} * factor[step - k];
        }
      }
      zero_steps = add_digit_vector(system) ? 0 : zero_steps + 1;
      budget.spend(step_ticks_);
      if (step + 1 >= length && zero_steps + 1 >= count(system.layers) &&
          std::ranges::all_of(residual_, [](Int128 value) { return value == 0; })) {
        return 1;
      }
      if (step < next_look) continue;
      if (Integer missing = missing_factor(budget); missing != 1) return missing;
      next_look += 2 + (step - length) / 4;
    }
  }

  /// One step of lifting. Says whether any digit is not zero.
  bool add_digit_vector(const System& system) {
    const int step = steps();
    digits_.resize(digits_.size() + size_);
    for (int k = 1; k < count(system.layers) && k <= step; ++k) {
      const std::int64_t* earlier = digit_vector(step - k);
      for (int i = 0; i < size_; ++i) residual_[i] -= word_dot(system.layers[k][i], earlier);
    }
    std::int64_t* solved = by_step_.data();
    for (int k = 0; k < size_; ++k) {
      solved[k] = field_.reduce(residual_[system.equations[k]] - word_dot(system.first[k], solved));
    }
    std::int64_t* digits = digit_vector(step);
    std::int64_t any = 0;
    for (int k = size_ - 1; k >= 0; --k) {
      solved[k] =
          field_.reduce(Int128{inverses_[k]} * solved[k] - word_dot(system.second[k], solved));
      any |= digits[system.unknowns[k]] = solved[k];
    }
    for (int i = 0; i < size_; ++i) {
      residual_[i] = field_.exact_quotient(residual_[i] - word_dot(system.layers[0][i], digits));
    }
    return any != 0;
  }

  /// The denominator of a random sum of the entries, or 1 if the digits do not show one yet.
  Integer missing_factor(Budget& budget) {
    Digits weights(size_);
    for (std::int64_t& weight : weights) weight = 1 + static_cast<std::int64_t>(random_() % 1024);
    Digits sum(steps());
    Int128 carry = 0;
    for (int step = 0; step < count(sum); ++step) {
      const std::int64_t* digits = digit_vector(step);
      for (int i = 0; i < size_; ++i) carry += Int128{weights[i]} * digits[i];
      sum[step] = static_cast<std::int64_t>(carry % field_.prime());
      carry = field_.exact_quotient(carry - sum[step]);
    }
    budget.spend(std::ssize(sum) * (size_ + 2000 + 10 * std::ssize(sum)));
    const Integer modulus = power(field_.prime(), static_cast<unsigned>(sum.size()));
    return reconstruct_denominator(field_.from_digits(sum), modulus).value_or(1);
  }

  int size_;
  PrimeField field_;
  std::array<System, 2> systems_;
  Digits inverses_;  ///< Of the diagonal, with one more factor 2^64 for the residual's reduction.
  Ticks step_ticks_ = 0;
  Integer denominator_ = 1;
  Digits denominator_digits_ = {1};
  std::minstd_rand random_;

  std::vector<Int128> residual_;
  Digits by_step_;
  Digits digits_;  ///< One vector after another.
};

/// The most bits of a prime for which the products in one equation add up to less than 2^125.
int prime_bits_for(const PackedMatrix<Integer>& columns) {
  int longest = 0;
  for (int j = 0; j < columns.size(); ++j) {
    for (const auto& entry : columns[j]) longest = std::max(longest, bit_length(entry.value));
  }
  const Integer products = Integer(columns.size()) * (longest / 32 + 3) + short_side_digits;
  return std::min(PrimeField::most_bits, (127 - bit_length(products)) / 2);
}

std::uint64_t fingerprint(const PackedMatrix<Integer>& columns, std::uint64_t hash) {
  for (int j = 0; j < columns.size(); ++j) {
    for (const auto& entry : columns[j]) {
      hash = (hash ^ hash >> 29U) * 0x9E37'79B9'7F4A'7C15 +
             static_cast<std::uint64_t>(to_word(mod(entry.value, (std::int64_t{1} << 61) - 1)));
    }
  }
  return hash;
}

}  // namespace

std::unique_ptr<ExactBlock> make_lifted_block(const PackedMatrix<Integer>& columns,
                                              std::vector<Dependency>& dependencies,
                                              Budget& budget) {
  const int bits = prime_bits_for(columns);
  for (int attempt = 1;; ++attempt) {
    auto block = std::make_unique<LiftedBlock>(
        columns, attempt == 1 && bits == PrimeField::most_bits
                     ? PrimeField()
                     : PrimeField::with_bits(bits, fingerprint(columns, attempt)));
    dependencies = block->factor(budget);
    if (dependencies.empty()) return block;
    if (attempt == primes_to_try) return nullptr;
  }
}

}  // namespace gnomon
