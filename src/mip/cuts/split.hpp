// Why a rounding holds, in terms that a certificate can state: by cases on one integer form.
//
// Round the weights w of the integer items to whole multiples π of the modulus m: down if the
// remainder is at most that of the capacity, r, and otherwise up. S = Σ π·d is then an integer.
// With q = ⌊capacity / m⌋, the cut is (m - r) times S <= q, or the knapsack plus r times S >= q +
// 1, and in each case some multiples of distance >= 0.
#pragma once

#include <array>

#include "model/sparse_vector.hpp"

namespace gnomon {

struct CutSplit {
  /// The cases are form·x <= floor and form·x >= floor + 1.
  SparseVector form;
  Integer floor;

  /// These multiples of the case and of the rows add up to the rounding, but for multiples
  /// of the columns' bounds. A positive multiplier is for the lower side of its row.
  struct Case {
    Integer weight;
    SparseVector rows;
  };
  std::array<Case, 2> cases;
};

}  // namespace gnomon
