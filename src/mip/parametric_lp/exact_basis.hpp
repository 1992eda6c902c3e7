// One dual feasible basis of a linear program in exact numbers, where many simplex runs start.
//
// Each nonbasic variable sits at the bound that its reduced cost asks for, or anywhere if that is
// zero. So its cost bounds the optimum, and it is the optimum if no basic variable is out of its
// bounds. Integrality is ignored, but for the list of fractional columns.
#pragma once

#include "base/number/line.hpp"
#include "mip/parametric_lp/exact_tableau.hpp"
#include "model/side_move.hpp"

namespace gnomon {

/// Where a variable sits. One that is superbasic is nonbasic and need not be at a bound.
enum class BasisStatus : std::uint8_t { basic, lower, upper, superbasic };

inline BasisStatus status_at(Side side) {
  return side == Side::lower ? BasisStatus::lower : BasisStatus::upper;
}

inline Side side_of(BasisStatus status) {
  return status == BasisStatus::lower ? Side::lower : Side::upper;
}

Basis basis_of(const std::vector<BasisStatus>& statuses);

class ExactBasis {
 public:
  /// The cost must have a lower bound on the recession cone. Any basis will do, and one that is
  /// nearly optimal saves work. Variables that are free to sit anywhere follow the hint, if there
  /// is one: so an optimal point of the columns is kept even where it is no vertex of this basis.
  ExactBasis(ExactLp& lp, std::shared_ptr<const Box> box, Basis basis, const Point& hint = {});

  /// Null where the constructor would have to pivot first.
  static std::shared_ptr<const ExactBasis> if_dual_feasible(ExactLp& lp,
                                                            std::shared_ptr<const Box> box,
                                                            Basis basis);

  /// A bound on the cost for every t: this basis's cost as the sides move.
  [[nodiscard]] Line cost(const SideMove& move) const;

  /// That bound changes at this rate as the column's bound moves away from this value.
  struct IntegerPrice {
    int column = 0;
    Integer value;
    Rational rate;
    double near_rate = 0;
  };
  [[nodiscard]] std::vector<IntegerPrice> integer_prices() const;

 private:
  friend class ParametricSimplex;

  ExactBasis(ExactLp& lp, std::shared_ptr<const Box> box);

  [[nodiscard]] const Interval& bounds(int variable) const { return *bounds_[variable]; }
  bool price_out(Basis& basis);
  void place_nonbasics(const Basis& basis, const Point& hint);
  void measure_gaps();

  ExactLp& lp_;
  int n_;
  std::shared_ptr<const Box> box_;
  std::vector<const Interval*> bounds_;  ///< By variable.
  std::shared_ptr<ExactTableau> tableau_;
  std::vector<BasisStatus> statuses_;
  SharedVector values_;
  SharedVector reduced_;
  std::vector<double> near_reduced_;
  std::vector<std::array<double, 2>> near_gaps_;  ///< By Side: the value less that bound.
  Rational cost_;
  std::vector<int> violated_;
  std::vector<int> fractional_;
};

}  // namespace gnomon
