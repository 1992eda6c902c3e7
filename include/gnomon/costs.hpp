// How the optimum depends on the objective's coefficients. See docs/costs.md.
//
// Each solution's objective is a line in a variable's cost, and the slope of that line is the
// variable's value. The optimum is the best of those lines. So its curve has no jumps, it is
// concave for a minimum and convex for a maximum, and one solution holds all along each piece.
#pragma once

#include "gnomon/curve.hpp"

namespace gnomon {

/// What a curve of costs is a function of.
struct CostParameter {
  std::string name;

  /// With `is_direction`, the argument t adds coefficient · t to the cost of each of these
  /// variables, and is 0 today. Without it there is one term, and the argument is that cost itself.
  std::vector<Term> rates;
  bool is_direction = false;

  /// The whole curve, with the solution on each piece, and not only today's range.
  bool whole_curve = false;

  /// One variable's cost, named after the variable.
  static CostParameter of(const Model& model, std::size_t variable);

  /// The costs of the variables that match any of the patterns, as in Parameter::matching().
  static std::vector<CostParameter> matching(const Model& model,
                                             std::span<const std::string> patterns);
};

/// An end of the range over which today's solution is optimal.
struct CostChange {
  Rational at;         ///< The value of the parameter. Today's solution is still optimal there.
  Rational objective;  ///< There.

  /// As CostPrice::value, in the optimum just beyond. Nothing if the model is unbounded there.
  std::optional<Rational> value;
};

struct CostPrice {
  CostParameter parameter;
  Rational today;

  /// The variable in today's solution, or for a direction, the sum of the rates times their
  /// variables. Nothing if today's model has no optimum, and then there is no range either.
  std::optional<Rational> value = std::nullopt;

  /// No change means that today's solution stays optimal however far the cost goes.
  Finding<CostChange> down = {};
  Finding<CostChange> up = {};

  /// All that was proven. A straight tail is periodic, with period 1.
  Curve curve = {};

  /// False if a limit stopped the work on this parameter.
  bool is_complete = false;
};

}  // namespace gnomon
