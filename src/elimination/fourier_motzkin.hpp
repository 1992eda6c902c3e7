// §3: Fourier–Motzkin elimination of real unknowns, with Kohler's rule.
#pragma once

#include "control/budget.hpp"
#include "gnomon/textbook.hpp"
#include "region/region.hpp"

namespace gnomon::textbook {

/// Requires that no congruence holds these unknowns. An empty result has the one condition -1 >= 0.
void eliminate_reals(Region& region, std::vector<std::size_t> unknowns, Budget& budget);

/// Of a linear model, as forms in these of its variables.
LinearValueFunction linear_value_function(const Model& family,
                                          const std::vector<std::size_t>& parameters,
                                          Budget& budget);

}  // namespace gnomon::textbook
