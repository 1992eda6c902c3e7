// Exact bounds from inexact duals.
//
// For any multipliers y of the rows, c·x = y·(Ax) + (c - yA)·x. Bounding the first term by the
// rows' sides and the second by the columns' bounds gives a bound on the cost. It is valid whatever
// y is, so y may be rounded to integers over a power of two, and the sum taken in 128 bits. With
// c = 0, a bound above zero proves that there is no point at all.
//
// Where the numbers are too long for that, or the rounding of y would lose too much, the sum is
// taken in doubles with a rigorous bound on its error.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "mip/lp/float_prover.hpp"
#include "model/program.hpp"

namespace gnomon {

/// Bounds on a cost are integers that count "grains" of 2^-grain_bits, always rounded down. So a
/// bound in grains that exceeds a limit in grains exceeds the limit itself.
constexpr int grain_bits = 20;
constexpr std::int64_t grains_per_unit = std::int64_t{1} << grain_bits;

inline Integer to_grains(const Rational& cost) {
  return (cost * grains_per_unit).floor();
}

inline Rational from_grains(const Integer& grains) {
  return {grains, grains_per_unit};
}

/// Keeps a boxed program in machine words and in doubles. Afterwards its bounds may move within the
/// first box.
class Prover {
 public:
  explicit Prover(const Program& program);

  void set_bounds(int column, const Integer& lower, const Integer& upper);
  void set_costs(const Program& program);

  /// A lower bound on the cost in grains, or nothing if the numbers do not even fit doubles.
  std::optional<Integer> bound_cost(std::span<const Nonzero<double>> duals);

  /// Whether the ray proves that no point meets the rows.
  bool refutes(std::span<const Nonzero<double>> ray);

  /// The bound on the cost, or on zero, as a double. Minus infinity if the numbers do not fit.
  double bound_in_doubles(std::span<const Nonzero<double>> multipliers, bool with_costs) {
    return prove_in_doubles(multipliers, with_costs) ? doubles_.base() : -HUGE_VAL;
  }

  // The rest refers to the last proof, which must have succeeded.

  /// The proven bound is base + Σ slope_j · (distance of x_j from its better bound), in a unit of
  /// its own.
  [[nodiscard]] Int128 base() const { return base_; }
  [[nodiscard]] Int128 slope(int column) const;

  /// The same in the unit of the cost, as hints.
  [[nodiscard]] double rough_base() const;
  [[nodiscard]] double rough_slope(int column) const;

  /// Rounds down from that unit to grains, or to a unit that is so many bits finer.
  [[nodiscard]] Integer grains(Int128 amount, int finer_bits = 0) const;

  struct Reach {
    int column = 0;
    Side side = Side::lower;
    std::int64_t bound = 0;
  };

  /// The tighter bounds that hold wherever the cost, in grains, is at most the limit.
  void reaches(const Integer& limit, std::vector<Reach>& found) const;

 private:
  struct WordRow {
    std::optional<std::int64_t> lower;
    std::optional<std::int64_t> upper;
    int bits = 0;             ///< Of the largest size that its terms can have together.
    int multiplier_bits = 0;  ///< The most that a multiplier may have; 0 if the row is too large.
  };

  bool choose_shift(std::span<const Nonzero<double>> multipliers, int most);
  void accumulate(std::span<const Nonzero<double>> multipliers);

  bool prove_in_doubles(std::span<const Nonzero<double>> multipliers, bool with_costs);

  FloatProver doubles_;
  bool box_fits_ = true;
  int spare_bits_;
  int most_cost_shift_ = 0;
  PackedMatrix<std::int64_t> entries_;
  std::vector<WordRow> rows_;
  std::vector<std::int64_t> costs_;
  std::vector<std::int64_t> lower_;
  std::vector<std::int64_t> upper_;

  bool is_in_doubles_ = false;
  int shift_ = 0;
  Int128 base_ = 0;
  std::vector<Int128> slopes_;
};

}  // namespace gnomon
