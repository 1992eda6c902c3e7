// The duals of a linear program, which people are used to and will want to compare.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/prices.hpp"
#include "mip/verified/solve_to_digits.hpp"
#include "model/encoding.hpp"

namespace gnomon {

/// The linear relaxation, in which each constraint keeps its index: one that it drops is 0 <= 0.
Model relaxed_in_place(Model model);

/// That relaxation with the integer variables fixed at these values.
Model with_integers_fixed(const Model& model, const std::vector<Rational>& values);

struct LinearOptimum {
  Rational objective;
  Basis basis;

  /// For each parameter, the rate at which that basis changes the objective.
  std::vector<Rational> duals;
};

/// Requires an optimum of the encoding's program, with its rates.
LinearOptimum read_optimum(const Encoding& encoding, const std::vector<Parameter>& parameters,
                           const LpAnswer& answer);

/// An optimum as a Solution. One that is exact is checked against the model.
Solution solution_of(const Encoding& encoding, const LpAnswer& answer, Budget& budget);

/// Nothing unless the linear model has an optimum. The basis to start from may be empty.
std::optional<LinearOptimum> solve_linear(const Model& linear,
                                          const std::vector<Parameter>& parameters,
                                          const Basis& start, Budget& budget);

}  // namespace gnomon
