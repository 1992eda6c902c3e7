// The steps that lead to a cut, in doubles. Nothing here is exact: a sketch only shows which cuts
// are worth deriving in integers. See knapsack.hpp for the terms.
#pragma once

#include <cmath>
#include <optional>

#include "base/control/budget.hpp"
#include "mip/cuts/tolerances.hpp"
#include "mip/lp/index_set.hpp"
#include "mip/lp/packed_matrix.hpp"
#include "model/program.hpp"

namespace gnomon {

/// Indices increase.
using RoughVector = std::vector<Nonzero<double>>;

/// The value at an index, or zero.
double rough_coefficient(std::span<const Nonzero<double>> vector, int index);

/// A knapsack in doubles.
struct Sketch {
  struct Item {
    int variable = 0;
    Side from = Side::lower;
    double weight = 0;
    double range = 0;
    bool integer = false;
    double distance = 0;
    double unit = 1;
  };

  std::vector<Item> items;
  double capacity = 0;

  /// Measures an item from its other bound.
  void complement(Item& item);
};

/// About where a cut would lie.
struct Outline {
  RoughVector normal;  ///< Of length 1, in the columns' natural units.
  double efficacy = 0;
};

/// A boxed program and the point to be cut off, in doubles.
class SketchSpace {
 public:
  SketchSpace(const Program& program, std::span<const double> column_values);

  [[nodiscard]] double value(int variable) const { return variables_[variable].value; }
  [[nodiscard]] bool is_integer(int variable) const { return variables_[variable].integer; }

  /// For a row, only a side of its own counts: the other end of its range says nothing new.
  [[nodiscard]] Side nearer_side(int variable) const { return variables_[variable].nearer; }

  /// How many units of a variable make one in which to compare distances. For a row's sum
  /// it is the row's length.
  [[nodiscard]] double unit(int variable) const { return variables_[variable].unit; }

  /// How far a variable is from the nearer of its bounds, and the same in that unit.
  [[nodiscard]] double distance(int variable) const {
    return std::abs(value(variable) - bound(variable, nearer_side(variable)));
  }
  [[nodiscard]] double slack(int variable) const { return distance(variable) / unit(variable); }

  [[nodiscard]] double bound(int variable, Side side) const {
    return side == Side::lower ? variables_[variable].lower : variables_[variable].upper;
  }

  /// Whether it is an integer column with a value that is not whole.
  [[nodiscard]] bool is_fractional(int variable) const {
    return variable < n_ && variables_[variable].fractional;
  }

  /// A variable measured from one of its bounds.
  [[nodiscard]] Sketch::Item item(int variable, Side from, double weight) const {
    const Variable& data = variables_[variable];
    return {variable,     from,
            weight,       data.upper - data.lower,
            data.integer, std::abs(data.value - bound(variable, from)),
            data.unit};
  }

  /// a·x - s for one row, over all the variables.
  [[nodiscard]] PackedMatrix<double>::Line equation(int row) const { return equations_[row]; }

  /// The start plus these multiples of the rows' equations, without what has cancelled.
  RoughVector plus_equations(std::span<const Nonzero<double>> start,
                             std::span<const Nonzero<double>> multipliers);

  /// sign · equation <= 0, with each variable measured from its nearer bound.
  [[nodiscard]] Sketch sketch(const RoughVector& equation, int sign) const;

  /// The inequality in the columns, if it seems to cut the point off.
  std::optional<Outline> outline(const Sketch& sketch, Budget& budget);

 private:
  struct Variable {
    double value = 0;
    double lower = 0;
    double upper = 0;
    double unit = 1;
    Side nearer = Side::lower;
    bool integer = false;
    bool fractional = false;
  };

  void add_row(const Row& row);
  void add(int variable, double term);
  RoughVector take_sum();

  int n_;
  std::vector<Variable> variables_;
  PackedMatrix<double> equations_;

  // The sum in hand, and the sizes of its terms. All zero between calls.
  std::vector<std::pair<double, double>> sums_;
  std::vector<int> summed_;
  IndexSet in_order_;
};

}  // namespace gnomon
