// A formula as three tables of whole numbers, which a short and fixed piece of C walks.
//
//   forms   how many auxiliary variables it has, its denominator, its constant, a coefficient for
//           each unknown that all pieces share, and then one for each of those variables
//   steps   for each piece, forms in the shared unknowns that may not be negative, then -1, then
//           operations with their operands, up to its `done`
//   tree    a form and two nodes: for a negative value, and for any other. At a leaf: -1, then the
//           pieces to try as places in `steps`, then -1
//
// A form or a node is known by its place in its table. Where inputs or results may be any
// fractions, the caller gives a common denominator of the inputs, and every unknown is held times
// that.
#pragma once

#include "symbolic/parametric/formula.hpp"

namespace gnomon {

struct CTables {
  enum class Operation {
    nonnegative,  ///< form
    zero,         ///< form
    multiple,     ///< form, modulus
    each,         ///< form, modulus, lower, upper: lower + (form mod modulus) is the first value
    falling,      ///< form: as nonnegative, and no later value of the last `each` could pass
    among,        ///< form, modulus, a bit for each remainder that passes, 16 in a word
    done,         ///< the objective's numerator and the solution, as forms
  };

  std::vector<Integer> forms;
  std::vector<Integer> steps;
  std::vector<Integer> tree;

  /// Forms that give the shared unknowns. The first two are only for a formula with fractions.
  std::vector<Integer> ranges;                    ///< Not negative where the formula is known.
  std::vector<std::optional<Integer>> roundings;  ///< By input: in steps, negated to round up.
  std::vector<Integer> floors;
  std::vector<Integer> turns;

  std::size_t most_unknowns = 0;

  /// No number is larger than this times the size of the largest input or their denominator.
  Integer growth = 1;
};

inline bool has_fractions(const Formula& formula) {
  return formula.is_mixed || formula.has_real_input();
}

CTables c_tables(const Formula& formula);

/// Throws InputError if the number does not fit a word.
std::string c_literal(const Integer& value);

/// The items of an array. It ends in a spare 0, as C has no empty arrays.
std::string c_list(const std::vector<Integer>& words);

}  // namespace gnomon
