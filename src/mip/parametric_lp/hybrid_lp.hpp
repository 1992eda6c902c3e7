// One linear program held twice: in exact numbers, which decide, and in doubles, which find
// the basis where the exact simplex would need many pivots. It belongs to the thread of its budget.
#pragma once

#include "mip/parametric_lp/parametric_simplex.hpp"

namespace gnomon {

class HybridLp {
 public:
  using State = ParametricSimplex::State;

  /// About what a solve in doubles and a new exact basis cost.
  static constexpr int most_exact_pivots = 6;

  /// The program must outlive it. The basis is where the doubles start.
  HybridLp(const Program& program, Basis start, Kernel kernel, Budget& budget)
      : exact_(program, budget), start_(std::move(start)), kernel_(kernel) {}

  [[nodiscard]] const Program& program() const { return exact_.program; }

  /// The doubles, within a box that differs from the program's only in finite bounds.
  Relaxation& doubles(const Box& box);

  std::shared_ptr<const ExactBasis> exact_basis(Box box, Basis basis, const Point& hint = {});

  /// An exact basis that is optimal at today's sides, or null if the box then holds no point.
  std::shared_ptr<const ExactBasis> optimal_basis(const Box& box, Basis basis,
                                                  const Point& hint = {});

  /// Takes a simplex that has not been tightened to its optimum at t with a heading. Never gives
  /// State::pivoting.
  State solve_at(ParametricSimplex& simplex, const Rational& t, int heading);

  /// A simplex that stands there, at the basis that doubles find from this one.
  ParametricSimplex from_doubles(const Box& box, Basis start, std::shared_ptr<const SideMove> move,
                                 const Rational& t, int heading);

 private:
  ExactLp exact_;
  Basis start_;
  Kernel kernel_;
  std::optional<Relaxation> doubles_;
};

/// A hybrid LP with its optimum at today's sides, from which any move can start.
struct SolvedLp {
  /// The program must have an optimum.
  SolvedLp(Program program_to_keep, const Basis& basis, Kernel kernel, Budget& budget);
  SolvedLp(const SolvedLp&) = delete;
  SolvedLp& operator=(const SolvedLp&) = delete;
  ~SolvedLp() = default;

  [[nodiscard]] ParametricSimplex start_along(std::shared_ptr<const SideMove> move) const {
    return {start, std::move(move)};
  }

  /// The simplex at its optimum there, or nothing if the program is infeasible there.
  std::optional<ParametricSimplex> optimum_at(std::shared_ptr<const SideMove> move,
                                              const Rational& t, int heading);

  const Program program;
  HybridLp lp;
  std::shared_ptr<const ExactBasis> start;
};

}  // namespace gnomon
