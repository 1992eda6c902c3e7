// Solves a linear program exactly while its fractions are short, and in balls where they are long.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/verified/verified_optimum.hpp"

namespace gnomon {

struct LpAnswer {
  /// With a verified optimum, its point and its cost are rounded, and it has no reduced costs.
  LpSolution solution;
  std::unique_ptr<VerifiedOptimum> verified = nullptr;
};

/// With no digits it is solve_lp(). The program must outlive the answer.
LpAnswer solve_to_digits(const Program& program, std::optional<int> digits, Rates rates,
                         const Techniques& techniques, Budget& budget);

}  // namespace gnomon
