#include "mip/verified/ball_block.hpp"

#include <algorithm>
#include <numeric>

namespace gnomon {
namespace {

constexpr int most_solves = 4;

/// A residual of this share of the solution is as small as balls can make it.
constexpr double smallest_residual = 0x1p-92;

/// So many columns of the inverse are found at once, which lets the compiler use vectors.
constexpr int lanes = 16;

struct Lanes {
  std::array<double, lanes> values = {};
};

[[gnu::always_inline]] inline void subtract(double& sum, double factor, double value) {
  sum -= factor * value;
}

[[gnu::always_inline]] inline void subtract(Lanes& __restrict sum, double factor,
                                            const Lanes& __restrict value) {
  for (int k = 0; k < lanes; ++k) sum.values[k] -= factor * value.values[k];
}

/// Spoils the right-hand side.
template <class Number>
[[gnu::always_inline]] inline void solve_plain(const BallBlock::Factors& factors, Number* by_row,
                                               Number* by_column) {
  const auto& [pivots, lower, upper] = factors;
  for (int k = 0; k < count(pivots); ++k) {
    const Number known = by_row[pivots[k].row];
    for (const auto& [i, multiple] : lower[k]) subtract(by_row[i], multiple, known);
  }
  for (int k = count(pivots) - 1; k >= 0; --k) {
    Number sum = by_row[pivots[k].row];
    for (const auto& [j, entry] : upper[k]) subtract(sum, entry, by_column[j]);
    by_column[pivots[k].column] = {};
    subtract(by_column[pivots[k].column], -pivots[k].inverse, sum);
  }
}

void solve_transposed(const BallBlock::Factors& factors, double* by_column, double* by_row) {
  const auto& [pivots, lower, upper] = factors;
  for (int k = 0; k < count(pivots); ++k) {
    const double known = by_row[pivots[k].row] = by_column[pivots[k].column] * pivots[k].inverse;
    for (const auto& [j, entry] : upper[k]) by_column[j] -= entry * known;
  }
  for (int k = count(pivots) - 1; k >= 0; --k) {
    double sum = by_row[pivots[k].row];
    for (const auto& [i, multiple] : lower[k]) sum -= multiple * by_row[i];
    by_row[pivots[k].row] = sum;
  }
}

/// The larger of the two, or a NaN if either is one.
[[gnu::always_inline]] inline double worse(double a, double b) {
  return a > b || std::isnan(a) ? a : b;
}

/// What some columns of X add to the bound.
struct InverseSums {
  std::vector<Lanes> of_rows;
  std::vector<double> of_columns;
  Lanes misses = {};  ///< Their sum is that of |I - A·X|, as doubles compute it.
};

GNOMON_FUSED void add_inverse_columns(const BallBlock::Factors& factors,
                                      const PackedMatrix<Ball>& rows, int first,
                                      std::vector<Lanes>& units, std::vector<Lanes>& inverse,
                                      InverseSums& sums) {
  const int size = rows.size();
  const auto unit_row = [&](int i) {
    Lanes row;
    if (i >= first && i < first + lanes) row.values[i - first] = 1;
    return row;
  };
  for (int i = 0; i < size; ++i) units[i] = unit_row(i);
  solve_plain(factors, units.data(), inverse.data());
  Lanes of_columns;
  Lanes misses = sums.misses;
  for (int i = 0; i < size; ++i) {
    Lanes miss = unit_row(i);
    for (const auto& [j, entry] : rows[i]) subtract(miss, entry.high, inverse[j]);
    const Lanes own = inverse[i];
    Lanes& of_row = sums.of_rows[i];
    for (int k = 0; k < lanes; ++k) {
      misses.values[k] += std::abs(miss.values[k]);
      of_columns.values[k] += std::abs(own.values[k]);
      of_row.values[k] += std::abs(own.values[k]);
    }
  }
  sums.misses = misses;
  sums.of_columns.insert(sums.of_columns.end(), of_columns.values.begin(), of_columns.values.end());
}

/// residuals -= equations · step, and solution += step. Gives the largest midpoint of each.
GNOMON_FUSED std::pair<double, double> take_step(const PackedMatrix<Ball>& equations,
                                                 const double* step, Ball* residuals,
                                                 Ball* solution) {
  double largest_residual = 0;
  double largest_value = 0;
  for (int i = 0; i < equations.size(); ++i) {
    CompensatedSum sum(residuals[i]);
    for (const auto& [j, entry] : equations[i]) sum.subtract(entry, step[j]);
    residuals[i] = sum.ball(count(equations[i]));
    CompensatedSum value(solution[i]);
    value.subtract({-1}, step[i]);
    solution[i] = value.ball(1);
    largest_residual = std::max(largest_residual, std::abs(residuals[i].high));
    largest_value = std::max(largest_value, std::abs(solution[i].high));
  }
  return {largest_residual, largest_value};
}

}  // namespace

BallBlock::BallBlock(PackedMatrix<Ball> columns, Budget& budget) {
  PackedMatrix<double> near;
  for (int j = 0; j < columns.size(); ++j) {
    for (const auto& [i, entry] : columns[j]) near.push(i, entry.high);
    near.end_line();
  }
  Elimination<Doubles> elimination;
  elimination.run({}, near, budget);
  if (count(elimination.pivots()) < columns.size()) throw Undecided();
  factors_ = {elimination.pivots(), elimination.lower(), elimination.upper()};
  columns.transpose_into(equations_[0], columns.size());
  equations_[1] = std::move(columns);
  bound_inverse(budget);
}

// Let E = I - A·X, and let e be the sum of all |E|, which bounds its norms. Then A⁻¹ = X + A⁻¹·E,
// so each sum of |A⁻¹| exceeds that of |X| by at most e / (1 - e) of the largest such sum.
void BallBlock::bound_inverse(Budget& budget) {
  const PackedMatrix<Ball>& rows = equations_[0];
  const int size = rows.size();
  std::vector<Lanes> units(size);
  std::vector<Lanes> inverse(size);
  InverseSums sums{std::vector<Lanes>(size), {}};
  for (int first = 0; first < size; first += lanes) {
    add_inverse_columns(factors_, rows, first, units, inverse, sums);
    budget.spend(4 *
                 Ticks{factors_.lower.nonzeros() + factors_.upper.nonzeros() + rows.nonzeros()});
  }
  const auto total = [](const Lanes& parts) {
    return std::accumulate(parts.values.begin(), parts.values.end(), 0.0);
  };
  std::ranges::transform(sums.of_rows, std::back_inserter(amplifications_[0]), total);
  amplifications_[1].assign(sums.of_columns.begin(), sums.of_columns.begin() + size);

  // Doubles saw only the high parts of A, and rounded each product and each sum.
  double miss = total(sums.misses) + size * 0x1p-50;
  for (int i = 0; i < size; ++i) {
    const double share = (count(rows[i]) + 2) * 0x1p-52;
    for (const auto& [j, entry] : rows[i])
      miss += (share * std::abs(entry.high) + entry.radius) * amplifications_[0][j];
  }
  if (!(miss < 0.25)) throw Undecided();
  // This covers the roundings in all the sums of sizes.
  constexpr double margin = 1.001;
  for (std::vector<double>& sizes : amplifications_) {
    const double excess = 2 * miss * std::ranges::max(sizes);
    for (double& one : sizes) one = (one + excess) * margin;
  }
}

Ticks BallBlock::solve(std::span<Ball> vector, Orientation orientation) const {
  const bool is_plain = orientation == Orientation::plain;
  const PackedMatrix<Ball>& equations = equations_[is_plain ? 0 : 1];
  const int size = equations.size();
  std::vector<Ball> residuals(vector.begin(), vector.end());
  std::ranges::fill(vector, Ball{});
  std::vector<double> near(size);
  std::vector<double> step(size);
  Ticks work = 0;
  for (int solves = 0; solves < most_solves; ++solves) {
    std::ranges::transform(residuals, near.begin(), &Ball::high);
    is_plain ? solve_plain(factors_, near.data(), step.data())
             : solve_transposed(factors_, near.data(), step.data());
    const auto [residual, value] =
        take_step(equations, step.data(), residuals.data(), vector.data());
    work += factors_.lower.nonzeros() + factors_.upper.nonzeros() +
            Ticks{ball_ticks} * equations.nonzeros();
    if (residual <= smallest_residual * value) break;
  }
  double residual = 0;
  for (const Ball& one : residuals) residual = worse(residual, one.largest_size());
  const std::vector<double>& amplifications = amplifications_[is_plain ? 0 : 1];
  for (int k = 0; k < size; ++k)
    vector[k].radius = (vector[k].radius + amplifications[k] * residual) * Ball::outward;
  return work;
}

}  // namespace gnomon
