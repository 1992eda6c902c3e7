// With the integers fixed, a basis of the linear program that is left gives a solution that is
// affine in the parameters. The critical region is where that solution is feasible, and so optimal.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/region/region.hpp"

namespace gnomon {

/// Forms in the parameters, which are the first columns of a program.
struct CriticalRegion {
  std::vector<Condition> conditions;  ///< None is redundant, given the bounds of the parameters.
  Affine cost;
  std::vector<Affine> columns;

  [[nodiscard]] Point solution_at(std::span<const Rational> parameters) const;
};

/// The region of a basis that is optimal for the parameters and integers of this point. Nothing if
/// they allow no solution. Requires bounded parameters, and a cost that is bounded below.
std::optional<CriticalRegion> critical_region(const Program& program, std::size_t parameters,
                                              const Point& point, Budget& budget);

}  // namespace gnomon
