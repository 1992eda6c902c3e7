// The paper's §3: Fourier–Motzkin elimination of real unknowns, with Kohler's rule.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/region/region.hpp"

namespace gnomon {

/// Requires that no congruence holds these unknowns. An empty result has the one condition -1 >= 0.
void eliminate_reals(Region& region, std::vector<std::size_t> unknowns, Budget& budget);

/// The optimum of a linear program, as forms in its parameters.
struct OptimumForms {
  std::vector<Affine> terms;  ///< The optimum is the worst of these; unbounded if there are none.
  std::vector<Affine> conditions;  ///< The model is feasible where none is negative.
};

/// The parameters are the last variables of the family.
OptimumForms optimum_forms(const Model& family, std::size_t parameters, Budget& budget);

}  // namespace gnomon
