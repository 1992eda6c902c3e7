#include <algorithm>
#include <cmath>

#include "cuts/cover.hpp"
#include "cuts/rounding.hpp"
#include "cuts/separators.hpp"

namespace gnomon {
namespace {

constexpr int most_aggregations = 5;
constexpr std::size_t longest_added_row = 300;
constexpr double off_bound = 1e-6;
constexpr double tied_gap = 1e-9;

/// A row, and the multiples of others that cancel columns from it one after another.
struct Aggregation {
  struct Step {
    int column = 0;
    int row = 0;
  };

  int first_row = 0;
  std::vector<Step> steps = {};

  [[nodiscard]] SparseVector exact_equation(const CutSpace& space, Budget& budget) const {
    SparseVector equation = space.equation(first_row);
    for (const auto& [column, row] : steps) {
      const SparseVector other = space.equation(row);
      const Rational factor(coefficient(equation, column), coefficient(other, column));
      equation = combination(factor.denominator(), equation, -factor.numerator(), other);
      budget.spend(20 * std::ssize(equation));
    }
    budget.spend(100 * std::ssize(equation));
    return equation;
  }
};

double rough_coefficient(std::span<const Nonzero<double>> vector, int index) {
  const auto found = std::ranges::lower_bound(vector, index, {}, &Nonzero<double>::index);
  return found != vector.end() && found->index == index ? found->value : 0;
}

class RowSeparator {
 public:
  RowSeparator(CutSpace& space, int model_rows, Budget& budget, std::vector<Draft>& drafts)
      : space_(space),
        rough_(space.rough()),
        program_(space.program()),
        n_(count(program_.columns)),
        budget_(budget),
        drafts_(drafts),
        bounding_row_(n_, -1),
        gap_(n_) {
    for (int j = 0; j < n_; ++j) gap_[j] = rough_.slack(j);
    PackedMatrix<double> tight;
    for (int i = 0; i < model_rows; ++i) {
      if (is_variable_bound(program_.rows[i])) {
        note_variable_bound(i);
      } else if (rough_.slack(n_ + i) <= off_bound &&
                 rough_.equation(i).size() <= longest_added_row) {
        for (const auto& [j, value] : rough_.equation(i)) {
          if (j < n_ && !rough_.is_integer(j)) tight.push(j, value);
        }
      }
      tight.end_line();
    }
    tight.transpose_into(tight_rows_, n_);
  }

  void separate(int row) {
    if (is_variable_bound(program_.rows[row])) return;
    Aggregation aggregation{row};
    RoughVector equation(rough_.equation(row).begin(), rough_.equation(row).end());
    while (!try_cuts(equation, aggregation) && count(aggregation.steps) < most_aggregations) {
      const auto [step, multiplier] = next_step(equation);
      if (multiplier == 0) return;
      aggregation.steps.push_back(step);
      multipliers_.assign(1, {step.row, multiplier});
      equation = rough_.plus_equations(equation, multipliers_);
    }
  }

 private:
  /// A row such as flow <= 40 · open.
  [[nodiscard]] bool is_variable_bound(const Row& row) const {
    return row.entries.size() == 2 &&
           rough_.is_integer(row.entries[0].index) != rough_.is_integer(row.entries[1].index);
  }

  void note_variable_bound(int i) {
    const auto entries = rough_.equation(i);
    const auto [j, value] = entries[rough_.is_integer(entries[0].index) ? 1 : 0];
    const double gap = rough_.slack(n_ + i) / (std::abs(value) * rough_.unit(j));
    if (gap <= gap_[j] + tied_gap) {
      gap_[j] = gap;
      bounding_row_[j] = i;
    }
  }

  /// Measures each continuous column from its variable bound, where that is the nearest. In a tie
  /// it takes the bound whose distance gets a positive weight, which rounding then drops for free.
  RoughVector with_variable_bounds(const RoughVector& equation, int sign,
                                   Aggregation& aggregation) {
    multipliers_.clear();
    for (const auto& [j, value] : equation) {
      if (j >= n_ || bounding_row_[j] < 0) continue;
      const int row = bounding_row_[j];
      const double multiplier = -value / rough_coefficient(rough_.equation(row), j);
      const int away = rough_.nearer_side(n_ + row) == Side::lower ? 1 : -1;
      const bool is_tie = rough_.slack(j) <= gap_[j] + tied_gap;
      if (is_tie && sign * multiplier * away > 0) continue;
      multipliers_.push_back({row, multiplier});
      aggregation.steps.push_back({j, row});
    }
    return multipliers_.empty() ? equation : rough_.plus_equations(equation, multipliers_);
  }

  /// The continuous column farthest from its bounds, the shortest tight and unused row that holds
  /// it, and that row's multiplier, which is 0 if there is none.
  [[nodiscard]] std::pair<Aggregation::Step, double> next_step(const RoughVector& equation) const {
    std::pair<Aggregation::Step, double> best;
    double widest = off_bound;
    for (const auto& [j, value] : equation) {
      if (j >= n_ || gap_[j] <= widest) continue;
      std::size_t shortest = SIZE_MAX;
      for (const auto& [i, entry] : tight_rows_[j]) {
        const std::size_t length = rough_.equation(i).size();
        if (length >= shortest || rough_coefficient(equation, n_ + i) != 0) continue;
        shortest = length;
        widest = gap_[j];
        best = {{j, i}, -value / entry};
      }
    }
    return best;
  }

  bool try_cuts(const RoughVector& equation, const Aggregation& aggregation) {
    const auto is_fractional = [&](const Nonzero<double>& entry) {
      if (entry.index >= n_ || !rough_.is_integer(entry.index)) return false;
      const double value = rough_.value(entry.index);
      return std::abs(value - std::floor(value) - 0.5) < 0.5 - off_bound;
    };
    const std::size_t before = drafts_.size();
    for (const int sign : {1, -1}) {
      whole_ = aggregation;
      const RoughVector measured = with_variable_bounds(equation, sign, whole_);
      budget_.spend(50 + 10 * std::ssize(measured));
      if (std::ranges::none_of(measured, is_fractional)) continue;
      budget_.spend(60 * std::ssize(measured));
      const Sketch sketch = rough_.sketch(measured, sign);
      if (const auto rounding = best_rounding(sketch)) draft_rounding(*rounding, sign);
      if (space_.tracks_leeway() || !has_cover(sketch)) continue;
      if (auto cover =
              lifted_cover(space_.knapsack(whole_.exact_equation(space_, budget_), sign))) {
        add_draft(space_, std::move(*cover), drafts_);
      }
    }
    return drafts_.size() > before;
  }

  void draft_rounding(const Sketch& rounding, int sign) {
    std::optional<Outline> outline = rough_.outline(rounding);
    if (!outline) return;
    drafts_.push_back(
        {std::move(*outline), [aggregation = whole_, sign](const CutSpace& space, Budget& budget) {
           return best_rounding(space.knapsack(aggregation.exact_equation(space, budget), sign));
         }});
  }

  CutSpace& space_;
  SketchSpace& rough_;
  const Program& program_;
  int n_;
  Budget& budget_;
  std::vector<Draft>& drafts_;
  std::vector<int> bounding_row_;  // By column.
  std::vector<double> gap_;
  PackedMatrix<double> tight_rows_;
  RoughVector multipliers_;
  Aggregation whole_;  ///< The one in hand, with its variable bounds.
};

}  // namespace

void separate_model_rows(CutSpace& space, int model_rows, Budget& budget,
                         std::vector<Draft>& drafts) {
  RowSeparator separator(space, model_rows, budget, drafts);
  for (int i = 0; i < model_rows; ++i) separator.separate(i);
}

}  // namespace gnomon
