// One round of looking for cuts: what all the separators share, and the drafts that they hand in.
//
// Doubles sketch many cuts. A draft says about where one would lie, and how to derive it in
// integers, which is done only for the few that are chosen. So a sketch may be as wrong as it
// likes.
#pragma once

#include <functional>

#include "mip/cuts/aggregation.hpp"

namespace gnomon {

struct Draft {
  using Derivation = std::function<std::optional<Knapsack>(const CutSpace&, Budget&)>;

  Outline outline;
  Derivation derive;
};

class Separation {
 public:
  /// The rows after the first `model_rows` are earlier cuts.
  Separation(CutSpace& space, int model_rows, Budget& budget);

  CutSpace& space() { return space_; }
  SketchSpace& rough() { return space_.rough(); }
  Budget& budget() { return budget_; }
  [[nodiscard]] int columns() const { return n_; }
  [[nodiscard]] int model_rows() const { return model_rows_; }

  /// A cut with more entries would slow every node by more than it gains.
  [[nodiscard]] int longest_cut() const { return 30 + n_ / 10; }

  std::vector<Draft>& drafts() { return drafts_; }

  /// Whether it is a row such as flow <= 40 · open.
  [[nodiscard]] bool is_variable_bound(int row) const;

  /// How far a continuous column is from its bounds and its variable bounds, in its unit.
  [[nodiscard]] double gap(int column) const { return gaps_[column]; }

  /// The shortest tight row that can cancel a continuous column and is not yet in the equation, and
  /// its multiplier.
  [[nodiscard]] std::optional<Nonzero<double>> cancelling_row(const RoughVector& equation,
                                                              Nonzero<double> entry) const;

  /// Each of these says whether it found a cut that seems to cut the point off.
  bool draft(const Sketch& sketch, Draft::Derivation derive);
  bool draft(Knapsack knapsack);

  /// The best rounding and a cover of sign · equation <= 0, which is what the recipe gives.
  bool draft_from(const RoughVector& equation, int sign, const Aggregation& recipe);

 private:
  void note_variable_bound(int row);
  const RoughVector& with_variable_bounds(const RoughVector& equation, int sign);

  CutSpace& space_;
  int n_;
  int model_rows_;
  Budget& budget_;
  std::vector<Draft> drafts_;

  // By column.
  std::vector<int> bounding_row_;
  std::vector<double> gaps_;
  PackedMatrix<double> tight_rows_;

  // About the equation in hand.
  std::vector<Aggregation::Step> substituted_;
  RoughVector multipliers_;
  RoughVector measured_;
};

}  // namespace gnomon
