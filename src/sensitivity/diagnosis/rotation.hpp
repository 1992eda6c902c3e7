// Proofs, with no solve, that a conflict needs a condition.
//
// A point that breaks just one condition of a conflict shows that it is needed. Moving one variable
// to mend that condition breaks some other, and often just one, which is then needed too. This is
// the "model rotation" of satisfiability solvers. It follows a chain of rows to its end, and finds
// most of the bounds on the way.
#pragma once

#include "base/control/budget.hpp"
#include "sensitivity/diagnosis/conditions.hpp"

namespace gnomon {

class Rotation {
 public:
  explicit Rotation(const Conditions& conditions);

  /// Marks the kept conditions that this point and its rotations show to be needed. The point has
  /// whole values where it must. A model with special constraints gets no marks.
  void mark(std::vector<Rational> values, const Selection& kept, Selection& needed, Budget& budget);

 private:
  /// One variable's move that mends a condition.
  struct Turn {
    std::size_t variable = 0;
    Rational change;
  };

  [[nodiscard]] Rational shortfall(std::size_t condition) const;
  [[nodiscard]] std::vector<Turn> turns_for(std::size_t condition) const;
  [[nodiscard]] std::optional<std::size_t> only_broken_at(std::size_t variable,
                                                          const Selection& kept) const;
  void move(std::size_t variable, const Rational& change);

  const Conditions& conditions_;
  std::vector<std::vector<Term>> rows_;
  std::vector<std::vector<Term>> columns_;  ///< Each term's `variable` is a row.
  std::vector<Rational> values_;
  std::vector<Rational> sums_;  ///< By row.
};

}  // namespace gnomon
