// What the special constraints of a model ask of a point.
#pragma once

#include "gnomon/model.hpp"

namespace gnomon {

/// Whether it can take no value but 0 and 1.
bool is_binary(const Variable& variable);

/// Whether the constraint has no indicator, or one that these values, once rounded, turn on.
bool applies(const Constraint& row, std::span<const Rational> values);

/// The variables of the set, by weight.
std::vector<std::size_t> ordered_members(const SpecialSet& set);

/// Where the run of one or two neighbours with the largest sum starts. There must be such a run.
std::size_t heaviest_run(std::span<const Rational> sizes, int length);

/// Turns a semi-continuous variable into a plain one, whose bounds hold 0 and the old ones.
void stretch_to_zero(Variable& variable);

}  // namespace gnomon
