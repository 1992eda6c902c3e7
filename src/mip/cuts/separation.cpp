#include "mip/cuts/separation.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/cuts/cover.hpp"
#include "mip/cuts/rounding.hpp"

namespace gnomon {

Separation::Separation(CutSpace& space, int model_rows, Budget& budget)
    : space_(space),
      n_(count(space.program().columns)),
      model_rows_(model_rows),
      budget_(budget),
      bounding_row_(n_, -1),
      gaps_(n_) {
  const SketchSpace& rough = space.rough();
  for (int j = 0; j < n_; ++j) gaps_[j] = rough.slack(j);
  PackedMatrix<double> tight;
  for (int i = 0; i < count(space.program().rows); ++i) {
    if (is_variable_bound(i)) {
      note_variable_bound(i);
    } else if (i < model_rows && rough.slack(n_ + i) <= off_bound &&
               rough.equation(i).size() <= effort::longest_added_row) {
      for (const auto& [j, value] : rough.equation(i)) {
        if (j < n_ && !rough.is_integer(j)) tight.push(j, value);
      }
    }
    tight.end_line();
  }
  tight.transpose_into(tight_rows_, n_);
  budget.spend(20 * (space.program().nonzeros() + n_));
}

bool Separation::is_variable_bound(int row) const {
  const SparseVector& entries = space_.program().rows[row].entries;
  return entries.size() == 2 &&
         space_.rough().is_integer(entries[0].index) != space_.rough().is_integer(entries[1].index);
}

void Separation::note_variable_bound(int row) {
  const auto entries = rough().equation(row);
  const auto [j, value] = entries[rough().is_integer(entries[0].index) ? 1 : 0];
  const double gap = rough().distance(n_ + row) / (std::abs(value) * rough().unit(j));
  if (gap <= gaps_[j] + tied_distance) {
    gaps_[j] = gap;
    bounding_row_[j] = row;
  }
}

std::optional<Nonzero<double>> Separation::cancelling_row(const RoughVector& equation,
                                                          Nonzero<double> entry) const {
  std::optional<Nonzero<double>> best;
  std::size_t shortest = SIZE_MAX;
  for (const auto& [i, value] : tight_rows_[entry.index]) {
    const std::size_t length = space_.rough().equation(i).size();
    if (length >= shortest || rough_coefficient(equation, n_ + i) != 0) continue;
    shortest = length;
    best = {i, -entry.value / value};
  }
  return best;
}

/// Measures each continuous column from its variable bound, where that is the nearest. In a tie it
/// takes the bound whose distance gets a positive weight, which rounding then drops for free.
const RoughVector& Separation::with_variable_bounds(const RoughVector& equation, int sign) {
  multipliers_.clear();
  substituted_.clear();
  for (const auto& [j, value] : equation) {
    if (j >= n_ || bounding_row_[j] < 0) continue;
    const int row = bounding_row_[j];
    const double multiplier = -value / rough_coefficient(rough().equation(row), j);
    const int away = rough().nearer_side(n_ + row) == Side::lower ? 1 : -1;
    const bool is_tie = rough().slack(j) <= gaps_[j] + tied_distance;
    if (is_tie && sign * multiplier * away > 0) continue;
    multipliers_.push_back({row, multiplier});
    substituted_.push_back({j, row});
  }
  if (multipliers_.empty()) return equation;
  return measured_ = rough().plus_equations(equation, multipliers_);
}

bool Separation::draft(const Sketch& sketch, Draft::Derivation derive) {
  std::optional<Outline> outline = rough().outline(sketch, budget_);
  if (outline) drafts_.push_back({std::move(*outline), std::move(derive)});
  return outline.has_value();
}

bool Separation::draft(Knapsack knapsack) {
  const Sketch sketch = space_.sketch_of(knapsack);
  return draft(sketch, [known = std::move(knapsack)](const CutSpace&, Budget&) { return known; });
}

bool Separation::draft_from(const RoughVector& equation, int sign, const Aggregation& recipe) {
  const RoughVector& measured = with_variable_bounds(equation, sign);
  budget_.spend(50 + 10 * std::ssize(measured));
  const auto is_fractional = [&](const auto& entry) { return rough().is_fractional(entry.index); };
  if (std::ranges::none_of(measured, is_fractional)) return false;
  budget_.spend(60 * std::ssize(measured));

  const std::size_t before = drafts_.size();
  const auto hand_in = [&](const std::optional<Sketch>& cut, auto strengthen) {
    std::optional<Outline> outline = cut ? rough().outline(*cut, budget_) : std::nullopt;
    if (!outline) return;
    Aggregation whole = recipe;
    whole.variable_bounds = substituted_;
    drafts_.push_back({std::move(*outline), [whole = std::move(whole), sign, strengthen](
                                                const CutSpace& space, Budget& budget) {
                         return strengthen(space.knapsack(whole.equation(space, budget), sign));
                       }});
  };
  Sketch sketch = rough().sketch(measured, sign);
  if (const std::optional<RoundingPlan> plan = plan_rounding(sketch)) {
    hand_in(rounded(sketch, *plan),
            [plan](Knapsack knapsack) { return rounded(std::move(knapsack), *plan); });
  }
  if (!space_.tracks_rhs()) {
    hand_in(lifted_cover(std::move(sketch)),
            [](Knapsack knapsack) { return lifted_cover(std::move(knapsack)); });
  }
  return drafts_.size() > before;
}

}  // namespace gnomon
