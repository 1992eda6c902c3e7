// One dual feasible basis of a linear program in exact numbers, from which many simplex runs set
// out.
//
// Each nonbasic variable sits at the bound that its reduced cost asks for, or anywhere if that is
// zero. So the start's cost bounds the optimum, and it is the optimum if no basic variable is out
// of its bounds. Integrality is ignored, but for the list of fractional columns.
#pragma once

#include <functional>
#include <memory>
#include <unordered_map>

#include "base/number/line.hpp"
#include "mip/lp/exact_factor.hpp"
#include "mip/parametric_lp/lazy_sum.hpp"
#include "model/side_move.hpp"

namespace gnomon {

/// One interval for each column.
using Box = std::vector<Interval>;

Box box_of(const Program& program);

/// A program by rows and by columns. It belongs to the thread of its budget, as do its exact bases.
class ExactLp {
 public:
  ExactLp(const Program& of, Budget& paying);

  /// The combination of the rows of [A | -I], by variable, but for those that are not wanted.
  Fractions combination(const Fractions& by_row, const std::function<bool(int)>& is_wanted);

  /// The column of [A | -I].
  [[nodiscard]] SparseVector column(int variable) const;

  const Program& program;
  const std::vector<SparseVector> columns;
  std::vector<double> scales;  ///< By variable: the size of its unit, as a hint.
  Budget& budget;
  NearSums near_sums;  ///< By variable, for whichever simplex is at work.

 private:
  std::vector<Integer> sums_;
};

/// Where a variable sits. One that is `between` is nonbasic and need not be at a bound.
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

  [[nodiscard]] const Interval& bounds(int variable) const;
  bool price_out(Basis& basis);
  void place_nonbasics(const Basis& basis, const Point& hint);
  void measure_gaps();

  /// As for a ParametricSimplex, at this basis or at that of another factorisation. Many simplex
  /// runs ask an exact basis for the same ones, so it keeps its own.
  SharedVector column_of(int nonbasic, ExactFactor& factor) const;
  SharedVector row_of(int basic) const;
  SharedVector keep(int variable, Fractions vector) const;

  ExactLp& lp_;
  int n_;
  std::shared_ptr<const Box> box_;
  std::shared_ptr<ExactFactor> factor_;
  std::vector<BasisStatus> statuses_;
  Fractions values_;
  Fractions reduced_;
  std::vector<double> near_reduced_;
  std::vector<std::array<double, 2>> near_gaps_;  ///< By Side: the value less that bound.
  Rational cost_;
  std::vector<int> violated_;
  std::vector<int> fractional_;
  mutable std::unordered_map<int, SharedVector> kept_;  ///< Columns and rows, by their variable.
  mutable std::int64_t kept_bits_ = 0;
};

}  // namespace gnomon
