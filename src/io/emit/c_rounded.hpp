// C for a value function with fractions of any length, such as measured data give.
//
// It walks the tree and the steps of CTables in long numbers, so the choice of piece is exact.
// Only the results are rounded, to doubles.
#pragma once

#include <string_view>

#include "io/emit/c_tables.hpp"

namespace gnomon {

/// A value function with fractions whose pieces are polyhedra, as for a mixed or linear model.
bool has_rounded_c(const Formula& formula);

/// Defines NAME_rounded_value. It follows the tables NAME_steps and NAME_tree in the file.
std::string rounded_c(const Formula& formula, const CTables& tables, std::string_view name);

}  // namespace gnomon
