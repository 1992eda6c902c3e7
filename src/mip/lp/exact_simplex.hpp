// The simplex method in exact fractions. Integrality is ignored here.
//
// It starts from any basis. One that doubles proposed is usually optimal already, and then the
// whole cost is two exact solves. Where it is not, doubles get to see its errors magnified and
// propose again. Exact pivots are the last resort.
#pragma once

#include "base/control/budget.hpp"
#include "mip/lp/basis.hpp"

namespace gnomon {

enum class LpStatus { optimal, infeasible, unbounded };

/// Whether a solution must have its reduced costs, which take long to cancel in a large program.
enum class Rates { wanted, unwanted };

struct LpSolution {
  LpStatus status = LpStatus::infeasible;

  /// The columns at a vertex: an optimal one, or a feasible one if unbounded.
  Point point = {};

  /// If optimal, the least cost. If infeasible, a positive amount by which feasibility is missed.
  Rational cost = 0;

  /// By variable, the rate at which `cost` at least changes when its active bound moves. For a
  /// row's sum that is the row's dual.
  std::vector<Rational> reduced = {};

  /// If unbounded, a direction in the columns along which the cost falls for ever.
  Point ray = {};

  Basis basis = {};
};

LpSolution solve_exactly(const Program& program, const Basis& start, Budget& budget,
                         Rates rates = Rates::wanted);

class ExactVertex;

/// The same on a vertex of the program, for a caller that needs no fraction in lowest terms.
LpStatus move_to_optimum(const Program& program, ExactVertex& vertex, Budget& budget);

struct Proposal;

/// The same from what doubles have proposed.
LpSolution confirm_exactly(const Program& program, const Proposal& proposal, Budget& budget,
                           Rates rates);

/// Lets the floating simplex propose a basis, and finishes exactly.
LpSolution solve_lp(const Program& program, Budget& budget, Rates rates = Rates::wanted);

}  // namespace gnomon
