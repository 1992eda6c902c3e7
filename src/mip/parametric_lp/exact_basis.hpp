// One dual feasible basis of a linear program in exact numbers, from which many Walks set out.
//
// Each nonbasic variable sits at the bound that its reduced cost asks for, or anywhere if that is
// zero. So the anchor's cost bounds the optimum, and it is the optimum if no basic variable is out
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

/// A program by rows and by columns. It belongs to the thread of its budget, as do its anchors.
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
  Tally tally;  ///< By variable, for whichever walk is at work.

 private:
  std::vector<Integer> sums_;
};

/// Where a variable sits. One that is `between` is nonbasic and need not be at a bound.
enum class Seat : std::uint8_t { basic, lower, upper, between };

inline Seat seat_at(Side side) {
  return side == Side::lower ? Seat::lower : Seat::upper;
}

inline Side side_of(Seat seat) {
  return seat == Seat::lower ? Side::lower : Side::upper;
}

Basis basis_of(const std::vector<Seat>& seats);

class Anchor {
 public:
  /// The cost must have a lower bound on the recession cone. Any basis will do, and one that is
  /// nearly optimal saves work. Variables that are free to sit anywhere follow the hint, if there
  /// is one: so an optimal point of the columns is kept even where it is no vertex of this basis.
  Anchor(ExactLp& lp, std::shared_ptr<const Box> box, Basis basis, const Point& hint = {});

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
  friend class Walk;

  [[nodiscard]] const Interval& bounds(int variable) const;
  bool price_out(Basis& basis);
  void take_seats(const Basis& basis, const Point& hint);
  void measure_gaps();

  /// As for a Walk, at this basis or at that of another factorisation. Many walks ask an anchor for
  /// the same ones, so it keeps its own.
  SharedVector column_of(int nonbasic, ExactFactor& factor) const;
  SharedVector row_of(int basic) const;
  SharedVector keep(int variable, Fractions vector) const;

  ExactLp& lp_;
  int n_;
  std::shared_ptr<const Box> box_;
  std::shared_ptr<ExactFactor> factor_;
  std::vector<Seat> seats_;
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
