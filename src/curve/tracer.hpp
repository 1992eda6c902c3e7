// The work on one parameter: its two half curves, and what they say in the model's own units.
#pragma once

#include <array>

#include "curve/family.hpp"
#include "curve/half_curve.hpp"

namespace gnomon {

/// One half of a curve, with the way back to the model.
struct Half {
  Half(const Model& model, const Parameter& parameter, const Scale& parameter_scale, int direction,
       const Techniques& techniques, Budget& budget)
      : scale(parameter_scale),
        sign(direction),
        family(model, parameter, scale, sign),
        curve(family.program(), 1 / scale.unit, techniques, budget) {}

  [[nodiscard]] Rational argument(const Rational& t) const {
    return scale.origin + scale.unit * t * sign;
  }

  /// A change of cost for each unit of t, as a change of the objective for each unit of argument.
  [[nodiscard]] Rational rate(const Rational& slope) const {
    return family.objective_change(slope) / scale.unit * sign;
  }

  Scale scale;
  int sign;
  Family family;
  HalfCurve curve;
};

/// More time would not help.
struct TooManyPieces : Stopped {};

class Tracer {
 public:
  /// The solution is today's, and is optimal or infeasible. The options must outlive the tracer.
  Tracer(const Model& model, const Parameter& parameter, const Solution& today,
         const PriceOptions& options, const Techniques& techniques, Budget& budget);

  /// Gives the curve a head start with another solution of today's model.
  void offer(const std::vector<Rational>& values);

  /// Solutions of today's model that this curve has found, nearest to today first.
  [[nodiscard]] std::vector<std::vector<Rational>> shareable_solutions(std::size_t most) const;

  /// These two throw Stopped at a limit, and carry on from there when called again.
  void trace_outlooks();
  void trace_whole_curve();

  /// Fills in the outlooks and the curve with what is proven.
  void report(Price& price) const;

 private:
  [[nodiscard]] Position end_of(const Half& half) const;
  [[nodiscard]] bool has_outlooks() const;
  void trace_both(const std::function<bool(const Half&)>& is_enough);
  [[nodiscard]] Finding<Rational> long_run_price(int side) const;

  const Model& model_;
  const PriceOptions& options_;
  bool is_feasible_today_;
  Scale scale_;
  std::array<Half, 2> halves_;  ///< Down, then up.
  std::array<Finding<Rational>, 2> eventual_prices_;
};

}  // namespace gnomon
