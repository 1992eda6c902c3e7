// A binary column at one of its values. Literal 2j is x_j at its upper bound, and 2j + 1 at its
// lower.
#pragma once

#include "model/program.hpp"

namespace gnomon {

using Literal = int;

inline Literal literal(int column, Side value) {
  return 2 * column + (value == Side::lower ? 1 : 0);
}
inline int column_of(Literal literal) {
  return literal / 2;
}
inline Side value_of(Literal literal) {
  return literal % 2 == 0 ? Side::upper : Side::lower;
}

/// Whether it is an integer column with two values.
inline bool is_binary(const Column& column) {
  return column.integer && column.bounds.is_finite() && column.bounds.width() == 1;
}

}  // namespace gnomon
