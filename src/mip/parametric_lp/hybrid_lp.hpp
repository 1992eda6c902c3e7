// One linear program held twice: in exact numbers, which decide, and in doubles, which lead the way
// when the exact walk would be long. It belongs to the thread of its budget.
#pragma once

#include "mip/parametric_lp/parametric_simplex.hpp"
#include "sensitivity/prices/moved_lp.hpp"
#include "sensitivity/prices/perturbation.hpp"

namespace gnomon {

class TwinLp {
 public:
  /// About what a solve in doubles and a new anchor cost.
  static constexpr int pivots_before_leap = 6;

  /// The program must outlive it. The basis is where the doubles start.
  TwinLp(const Program& program, Basis start, Kernel kernel, Budget& budget)
      : exact_(program, budget), start_(std::move(start)), kernel_(kernel) {}

  [[nodiscard]] const Program& program() const { return exact_.program; }

  /// Built when it is first needed.
  MovedLp& rough();

  std::shared_ptr<const Anchor> anchor(Box box, Basis basis, const Point& hint = {});

  /// An anchor that is optimal at today's sides, or null if the box then holds no point.
  std::shared_ptr<const Anchor> optimal_anchor(const Box& box, Basis basis, const Point& hint = {});

  /// Takes a walk that has not been tightened to its optimum at t with a heading. Never gives
  /// State::pivoting. It may leave the doubles anywhere.
  Walk::State arrive(Walk& walk, const Way& way, const Rational& t, int heading);

  /// Replaces such a walk by one from the basis that doubles find at t with a heading.
  void leap(Walk& walk, const Way& way, const Rational& t, int heading);

 private:
  ExactLp exact_;
  Basis start_;
  Kernel kernel_;
  std::optional<MovedLp> rough_;
};

/// A twin with its optimum at today's sides, from which every way can set out.
struct Camp {
  /// The program must have an optimum.
  Camp(Program program_to_keep, const Basis& basis, Kernel kernel, Budget& budget);
  Camp(const Camp&) = delete;
  Camp& operator=(const Camp&) = delete;
  ~Camp() = default;

  [[nodiscard]] Walk set_out(const Way& way) const { return {anchor, way.move}; }

  /// The walk at its optimum there, or nothing if the program is infeasible there.
  std::optional<Walk> optimum_at(const Way& way, const Rational& t, int heading);

  const Program program;
  TwinLp lp;
  std::shared_ptr<const Anchor> anchor;
};

}  // namespace gnomon
