// A formula as four tables of whole numbers, which a short and fixed piece of C walks.
//
//   forms   the number of coefficients, the denominator, the constant, then the coefficients
//   steps   for each piece, operations with their operands, up to its `done`
//   tree    a form and two nodes: for a negative value, and for any other. At a leaf: -1, then the
//           pieces to try as places in `steps`, then -1
//   turns   forms
//
// A form or a node is known by its place in its table.
#pragma once

#include "parametric/formula.hpp"

namespace gnomon {

struct CTables {
  enum class Operation {
    nonnegative,  ///< form
    zero,         ///< form
    multiple,     ///< form, modulus
    each,         ///< form, modulus, lower, upper: lower + (form mod modulus) is the first value
    falling,      ///< form: as nonnegative, and no later value of the last `each` could pass
    done,         ///< the objective's numerator and the solution, as forms
  };

  std::vector<Integer> forms;
  std::vector<Integer> steps;
  std::vector<Integer> tree;
  std::vector<Integer> turns;
  std::size_t most_unknowns = 0;

  /// No sum is larger than this times the size of the largest input.
  Integer growth = 1;
};

/// Requires integer inputs, and that the first piece that holds is the best.
CTables c_tables(const Formula& formula);

}  // namespace gnomon
