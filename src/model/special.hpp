// What the special constraints of a model ask of a point.
#pragma once

#include <utility>

#include "gnomon/model.hpp"

namespace gnomon {

/// Whether it can take no value but 0 and 1.
bool is_binary(const Variable& variable);

/// Whether the constraint has no indicator, or one that these values turn on.
bool applies(const Constraint& row, std::span<const Rational> values);

/// The variables of the set, by weight.
std::vector<std::size_t> ordered_members(const SpecialSet& set);

/// The first and the last nonzero variable of the set, if they are too far apart.
std::optional<std::pair<std::size_t, std::size_t>> clash_in(const SpecialSet& set,
                                                            std::span<const Rational> values);

/// Turns a semi-continuous variable into a plain one, whose bounds hold 0 and the old ones.
void stretch_to_zero(Variable& variable);

}  // namespace gnomon
