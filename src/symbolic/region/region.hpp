// Sets given by conditions on affine forms: the working form of the symbolic methods.
#pragma once

#include "gnomon/affine.hpp"
#include "gnomon/model.hpp"
#include "model/program.hpp"

namespace gnomon {

using Kind = Condition::Kind;

struct Region {
  std::vector<bool> integer;  ///< By unknown.
  std::vector<Condition> conditions = {};

  [[nodiscard]] bool is_integral(const Affine& form) const;

  std::size_t add_unknown(bool is_integer) {
    integer.push_back(is_integer);
    return integer.size() - 1;
  }
  void substitute(std::size_t unknown, const Affine& replacement);

  /// The condition in whole numbers with no common factor, rounded where its unknowns are integers.
  [[nodiscard]] Condition normalised(Condition condition) const;

  /// Normalises, drops what is trivial or repeated, and turns opposite inequalities into equations.
  /// Returns false if that shows the region to be empty.
  [[nodiscard]] bool tidy();

  /// Unknown j is column j, and condition i is row i. Each congruence adds a column.
  [[nodiscard]] Program program() const;
};

/// The constraints of a model and then its bounds, with variable j as unknown j.
Region region_of(const Model& model);
Affine objective_of(const Model& model);

/// The largest number of which all the coefficients are whole multiples; 0 if there are none.
Rational content(const Affine& form);

/// The least positive integer that makes the coefficients and the constant whole.
Integer denominator_of(const Affine& form);

/// Requires whole coefficients.
SparseVector entries_of(const Affine& form);

/// The same form modulo m, for integer unknowns, with each number in [0, m).
Affine reduced_modulo(const Affine& form, const Rational& modulus);

/// What holds at exactly the integer points where the normalised inequality does not.
inline Condition negation(const Condition& inequality) {
  return {-inequality.form - Affine(1)};
}

}  // namespace gnomon
