#include <algorithm>
#include <cmath>

#include "cuts/cover.hpp"
#include "cuts/rounding.hpp"
#include "cuts/separators.hpp"
#include "lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr int most_aggregations = 5;
constexpr double off_bound = 1e-6;

/// Cancels a variable from an equation by adding a multiple of another.
SparseVector cancel(const SparseVector& equation, const SparseVector& other, int variable) {
  const Rational factor(coefficient(equation, variable), coefficient(other, variable));
  return combination(factor.denominator(), equation, -factor.numerator(), other);
}

class RowSeparator {
 public:
  RowSeparator(const CutSpace& space, int model_rows, Budget& budget, std::vector<Cut>& cuts)
      : space_(space),
        program_(space.program()),
        n_(count(program_.columns)),
        budget_(budget),
        cuts_(cuts),
        bounding_row_(n_, -1),
        gap_(n_),
        rows_of_(n_) {
    for (int j = 0; j < n_; ++j) gap_[j] = space.slack(j);
    for (int i = 0; i < model_rows; ++i) index_row(i);
  }

  void separate(int row) {
    if (is_variable_bound(program_.rows[row])) return;
    SparseVector equation = space_.equation(row);
    for (int added = 0; !try_cuts(equation); ++added) {
      const auto [column, next] = next_aggregation(equation);
      if (added == most_aggregations || next < 0) return;
      equation = cancel(equation, space_.equation(next), column);
    }
  }

 private:
  /// A row such as flow <= 40 · open.
  [[nodiscard]] bool is_variable_bound(const Row& row) const {
    return row.entries.size() == 2 && program_.columns[row.entries[0].index].integer !=
                                          program_.columns[row.entries[1].index].integer;
  }

  void index_row(int i) {
    const Row& row = program_.rows[i];
    for (const auto& [j, value] : row.entries) {
      if (program_.columns[j].integer) continue;
      if (!is_variable_bound(row)) {
        rows_of_[j].push_back(i);
        continue;
      }
      const double gap = space_.slack(n_ + i) / (std::abs(approximate(value)) * space_.unit(j));
      if (gap <= gap_[j] + 1e-9) {
        gap_[j] = gap;
        bounding_row_[j] = i;
      }
    }
  }

  /// Measures each continuous column from its variable bound, where that is the nearest. In a tie
  /// it takes the bound whose distance gets a positive weight, which rounding then drops for free.
  [[nodiscard]] SparseVector with_variable_bounds(const SparseVector& equation, int sign) const {
    SparseVector result = equation;
    for (const auto& [j, value] : equation) {
      if (j >= n_ || bounding_row_[j] < 0) continue;
      const SparseVector bound = space_.equation(bounding_row_[j]);
      const int away = space_.nearer_side(bound.back().index) == Side::lower ? 1 : -1;
      const bool is_tie = space_.slack(j) <= gap_[j] + 1e-9;
      if (is_tie && sign * value.sign() * coefficient(bound, j).sign() * away < 0) continue;
      result = cancel(result, bound, j);
      budget_.spend(5 * std::ssize(result));
    }
    return result;
  }

  /// The continuous column farthest from its bounds, and the tightest unused row that holds it.
  [[nodiscard]] std::pair<int, int> next_aggregation(const SparseVector& equation) const {
    std::pair best{-1, -1};
    double widest = off_bound;
    for (const Entry& entry : equation) {
      const int j = entry.index;
      if (j >= n_ || gap_[j] <= widest) continue;
      std::size_t shortest = SIZE_MAX;
      for (const int i : rows_of_[j]) {
        const std::size_t length = program_.rows[i].entries.size();
        if (space_.slack(n_ + i) > off_bound || coefficient(equation, n_ + i) != 0) continue;
        if (length >= shortest) continue;
        shortest = length;
        widest = gap_[j];
        best = {j, i};
      }
    }
    return best;
  }

  bool try_cuts(const SparseVector& equation) {
    const auto is_fractional = [&](const Entry& entry) {
      const double value = space_.value(entry.index);
      return entry.index < n_ && program_.columns[entry.index].integer &&
             std::abs(value - std::round(value)) > off_bound;
    };
    const std::size_t before = cuts_.size();
    for (const int sign : {1, -1}) {
      const SparseVector measured = with_variable_bounds(equation, sign);
      budget_.spend(5 * std::ssize(measured));
      if (std::ranges::none_of(measured, is_fractional)) continue;
      budget_.spend(100 * std::ssize(measured));
      const Knapsack knapsack = space_.knapsack(measured, sign);
      keep(best_rounding(knapsack));
      if (!space_.tracks_leeway()) keep(lifted_cover(knapsack));
    }
    return cuts_.size() > before;
  }

  void keep(const std::optional<Knapsack>& knapsack) {
    if (!knapsack) return;
    double load = 0;
    for (const auto& item : knapsack->items) load += approximate(item.weight) * item.distance;
    if (load <= approximate(knapsack->capacity)) return;
    budget_.spend(2 * std::ssize(gap_));
    if (auto cut = space_.cut(*knapsack)) cuts_.push_back(std::move(*cut));
  }

  const CutSpace& space_;
  const Program& program_;
  int n_;
  Budget& budget_;
  std::vector<Cut>& cuts_;
  std::vector<int> bounding_row_;  // By column.
  std::vector<double> gap_;
  std::vector<std::vector<int>> rows_of_;
};

}  // namespace

void separate_model_rows(const CutSpace& space, int model_rows, Budget& budget,
                         std::vector<Cut>& cuts) {
  RowSeparator separator(space, model_rows, budget, cuts);
  for (int i = 0; i < model_rows; ++i) separator.separate(i);
}

}  // namespace gnomon
