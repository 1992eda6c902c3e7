// The work on one parameter: its two half curves, and what they say in the model's own units.
#pragma once

#include <array>

#include "sensitivity/curve/half_curve.hpp"

namespace gnomon {

/// More time would not help.
struct TooManyPieces : Stopped {};

class Tracer {
 public:
  /// The solution is today's, and is optimal or infeasible. The encoding and the options must
  /// outlive the tracer. A half whose head start settles its outlook is traced no farther.
  Tracer(const Encoding& encoding, const Parameter& parameter, const Solution& today,
         const PriceOptions& options, HeadStarts head_starts, const Techniques& techniques,
         Budget& budget);

  /// Gives the curve a head start with another solution of today's model.
  void offer(const std::vector<Rational>& values);

  /// Solutions of today's model that this curve has found, nearest to today first.
  [[nodiscard]] std::vector<std::vector<Rational>> shareable_solutions(std::size_t most) const;

  /// These throw Stopped at a limit, and carry on from there when called again.
  void trace_marginals();
  void trace_outlooks();
  void trace_whole_curve();

  /// Adds what is proven to the outlooks, and fills in the curve.
  void report(Price& price) const;

 private:
  /// A half with its own copy of the model.
  struct Work {
    Work(const Model& model, const Parameter& parameter, const Units& units,
         const Techniques& techniques, Budget& budget)
        : family(model, parameter, units.scale, units.sign),
          curve(family.program(), 1 / units.scale.unit, techniques, budget) {}

    Family family;
    HalfCurve curve;
  };

  void start(int side, const Solution& today);
  [[nodiscard]] Half half(int side) const;
  [[nodiscard]] Outlook outlook(int side) const;
  [[nodiscard]] Position end_of(int side) const;
  [[nodiscard]] bool has_outlooks() const;
  void trace_both(const std::function<bool(int side)>& is_enough);
  [[nodiscard]] Finding<Rational> long_run_price(int side) const;

  const Model& model_;
  const PriceOptions& options_;
  bool is_feasible_today_;
  Scale scale_;
  std::array<Units, 2> units_;
  HeadStarts head_starts_;
  std::array<std::optional<Work>, 2> work_;
  std::array<Finding<Rational>, 2> eventual_prices_;
};

}  // namespace gnomon
