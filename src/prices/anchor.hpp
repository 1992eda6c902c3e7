// One dual feasible basis of a linear program in exact numbers, from which many Walks set out.
//
// Each nonbasic variable sits at the bound that its reduced cost asks for, or anywhere if that is
// zero. So the anchor's cost bounds the optimum, and it is the optimum if no basic variable is out
// of its bounds. Integrality is ignored, but for the list of fractional columns.
#pragma once

#include <functional>
#include <memory>

#include "curve/axis.hpp"
#include "lp/exact_factor.hpp"
#include "prices/side_move.hpp"

namespace gnomon {

/// One interval for each column.
using Box = std::vector<Interval>;

Box box_of(const Program& program);

/// The box with each integer column fixed at its value in the point.
Box with_integers_at(const Program& program, Box box, const Point& point);

/// A program by rows and by columns. It belongs to the thread of its budget, as do its anchors.
class ExactLp {
 public:
  ExactLp(const Program& of, Budget& paying)
      : program(of), columns(of.by_column()), budget(paying), sums_(columns.size()) {}

  /// The combination of the rows of [A | -I], by variable, but for those that are not wanted.
  Fractions combination(const Fractions& by_row, const std::function<bool(int)>& is_wanted);

  /// The column of [A | -I].
  [[nodiscard]] SparseVector column(int variable) const;

  const Program& program;
  const std::vector<SparseVector> columns;
  Budget& budget;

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

/// Exact numbers by variable, each with its near value.
struct Shadowed {
  Fractions exact;
  std::vector<double> near;
};

class Anchor {
 public:
  /// The cost must have a lower bound on the recession cone. Any basis will do, and one that is
  /// nearly optimal saves work. Variables that are free to sit anywhere follow the hint, if there
  /// is one: so an optimal point of the columns is kept even where it is no vertex of this basis.
  Anchor(ExactLp& lp, std::shared_ptr<const Box> box, Basis basis, const Point& hint = {});

  /// A bound on the cost for every t: this basis's cost as the sides move.
  [[nodiscard]] Line cost(const SideMove& move) const;

 private:
  friend class Walk;

  [[nodiscard]] const Interval& bounds(int variable) const;
  bool price_out(Basis& basis);
  void take_seats(const Basis& basis, const Point& hint);
  void find_faults();

  ExactLp& lp_;
  int n_;
  std::shared_ptr<const Box> box_;
  std::shared_ptr<ExactFactor> factor_;
  std::vector<Seat> seats_;
  Shadowed values_;
  Shadowed reduced_;
  Rational cost_;
  std::vector<int> violated_;
  std::vector<int> fractional_;
};

}  // namespace gnomon
