// A basis of a program with its exact values and reduced costs, each computed when first asked for.
//
// A nonbasic variable rests at the bound that the basis names, at its other one if that is missing,
// and at zero if it has none.
#pragma once

#include <optional>

#include "mip/lp/exact_factor.hpp"

namespace gnomon {

class ExactVertex {
 public:
  /// Mends a basis whose columns depend on each other, as does move_to().
  ExactVertex(const Program& program, Basis basis, Budget& budget);

  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] bool is_basic(int variable) const { return basis_[variable] == Place::basic; }

  /// Whether a variable is nonbasic and has room in this direction.
  [[nodiscard]] bool can_move(int variable, int direction) const;

  const DenseFractions& values();
  const DenseFractions& reduced();

  /// A bound less the value, times the denominator of the values.
  Integer distance(int variable, Side side);

  /// How far a basic variable must move to get within its bounds, in the same unit.
  const Integer& correction(int variable);

  /// The equation Σ row·z = 0 in which this is the only basic variable, with the coefficient 1.
  Fractions row(int variable);

  /// How fast the basic variables fall as this variable rises.
  Fractions column(int variable);

  void move_to(Basis basis);
  void flip(int variable);
  void exchange(int entering, int leaving, Side side);

  /// Changes the costs of these nonbasic variables so that their reduced costs are zero. All the
  /// costs are scaled up to keep them whole.
  void shift_costs(std::span<const int> variables);
  void restore_costs();

  /// To be called when the program's costs have changed.
  void reprice() { reduced_.reset(); }

 private:
  void factor();
  [[nodiscard]] Integer resting_value(int variable) const;
  std::vector<Integer> combination(const SparseVector& multipliers, const Integer& cost_weight);

  const Program& program_;
  Budget& budget_;
  int n_;
  std::vector<SparseVector> columns_;
  Basis basis_;
  std::optional<ExactFactor> factor_;
  std::vector<Integer> shifted_costs_;  ///< By variable. Empty while the costs are the program's.
  std::optional<DenseFractions> values_;
  std::vector<Integer> corrections_;
  std::optional<DenseFractions> reduced_;
};

/// Each numerator over the positive denominator.
std::vector<Rational> in_lowest_terms(std::span<const Integer> numerators,
                                      const Integer& denominator, Budget& budget);

}  // namespace gnomon
