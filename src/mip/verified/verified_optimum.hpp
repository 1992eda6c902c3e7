// The optimum of a linear program to so many digits, proven without its exact vertex.
//
// In a power flow each entry of the vertex has thousands of digits. Balls around the entries prove
// a basis optimal all the same, and exact arithmetic is left with the few that may be zero.
//
// Each number from here is off by at most a small share of itself. So a zero is exact, and once a
// number is rounded to those digits it is within one unit of the last.
#pragma once

#include "mip/lp/basis_finder.hpp"
#include "mip/verified/ball_vertex.hpp"

namespace gnomon {

/// Belongs to the thread of its budget. Other threads take copies of its vertex.
class VerifiedOptimum {
 public:
  /// Balls are not tried for more.
  static constexpr int most_digits = 18;

  /// The basis is nearly optimal, and the finder, if there is one, may improve it. Null if the
  /// balls prove no optimum. The program must outlive the result.
  static std::unique_ptr<VerifiedOptimum> prove(const Program& program, int digits, Basis basis,
                                                BasisFinder* finder, Budget& budget);

  VerifiedOptimum(const Program& program, int digits);

  [[nodiscard]] int digits() const { return digits_; }

  /// That share.
  [[nodiscard]] double tolerance() const { return tolerance_; }

  [[nodiscard]] const BallVertex& vertex() const { return *vertex_; }

  /// The cost with the program's offset, in the units of the cost.
  [[nodiscard]] const Ball& objective() const { return objective_; }
  [[nodiscard]] Rational cost() const;

  /// A variable less a number.
  Rational distance(int variable, const Rational& from);
  Point point();

  /// Sums over variables, with a weight for each.
  using Weights = std::vector<std::pair<int, Rational>>;
  Rational sum_of_values(const Weights& weights);
  Rational sum_of_reduced_costs(const Weights& weights);

  int reduced_sign(int variable) { return vertex_->reduced_sign(variable); }

  /// By row, for a fall and for a rise of its sides: whether the basis may be infeasible at once.
  /// That takes a row of the tableau for each degenerate variable, and not a column for each row.
  std::vector<std::array<bool, 2>> blocked_rows();

 private:
  [[nodiscard]] bool is_optimal();
  [[nodiscard]] std::vector<Standing> standings();

  BallProgram lp_;
  int digits_;
  double tolerance_;
  std::optional<BallVertex> vertex_;
  Ball objective_;
};

}  // namespace gnomon
