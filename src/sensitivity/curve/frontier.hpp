// The best known solutions of a program for all t >= 0, where t is its parameter column: the Pareto
// front of the cost and t, as far as it is known.
//
// One solution is rarely good for one t alone. It stays a solution while only t changes and its row
// has slack. Its continuous columns can follow t. And if it differs from its neighbour by some
// integer vector, adding that vector again often gives the next. Each of these is a whole segment,
// which is why the work grows with the number of pieces and not with the length of the range.
#pragma once

#include "mip/parametric_lp/hybrid_lp.hpp"
#include "sensitivity/curve/envelope.hpp"

namespace gnomon {

/// The index of the parameter column.
int parameter_of(const Program& program);

class Frontier {
 public:
  Frontier(Program program, Budget& budget);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] int parameter() const { return parameter_; }
  [[nodiscard]] Axis axis() const { return envelope_.axis(); }
  [[nodiscard]] const Envelope& envelope() const { return envelope_; }

  /// Adds the segments through a point. Throws std::logic_error if it is not a solution.
  void offer(Point point);

  /// Adds the solutions point + (t' - t) · direction, as far each way as they are solutions.
  void extend(const Point& point, const Point& direction);

  /// Records that no solution beats the envelope before this, so that new segments start here.
  void settle_up_to(const Position& position) { settled_ = std::max(settled_, position); }
  [[nodiscard]] const Position& settled() const { return settled_; }

 private:
  [[nodiscard]] Span feasible_span(const Point& point, const Point& direction) const;
  void follow_with_continuous_columns(Point& point);

  Program program_;
  Budget& budget_;
  int parameter_;
  Envelope envelope_;
  Position settled_;

  // If there are continuous columns: the program with t as a move of its sides.
  Program without_t_;
  std::shared_ptr<const SideMove> move_;
  Basis basis_;
  std::optional<HybridLp> lp_;
};

}  // namespace gnomon
