// What the floating and the exact simplex share.
//
// A program with n columns and m rows has n + m variables: column j is variable j, and the sum of
// row i is variable n + i. They satisfy [A | -I]·z = 0, and all the data sits in their bounds.
#pragma once

#include <cstdint>
#include <vector>

#include "model/program.hpp"

namespace gnomon {

enum class Place : std::uint8_t { basic, at_lower, at_upper };

/// One place for each variable, m of them basic.
using Basis = std::vector<Place>;

inline Basis slack_basis(const Program& program) {
  Basis basis(program.columns.size(), Place::at_lower);
  basis.resize(program.columns.size() + program.rows.size(), Place::basic);
  return basis;
}

inline const Interval& bounds_of(const Program& program, int variable) {
  const int n = count(program.columns);
  return variable < n ? program.columns[variable].bounds : program.rows[variable - n].sides;
}

}  // namespace gnomon
