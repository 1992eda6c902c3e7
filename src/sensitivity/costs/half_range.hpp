// What is proven as a cost moves one way, and how two such halves read in the model's own units.
#pragma once

#include "sensitivity/costs/cost_perturbation.hpp"

namespace gnomon {

struct HalfRange {
  CostPerturbation delta;
  Plan start;                        ///< Today's solution.
  std::vector<Corner> corners = {};  ///< The first ones, in order.
  bool is_straight = false;  ///< Proven: there are no more, and the last plan holds for ever.
  bool is_finished = false;  ///< Nothing more was asked for.
};

/// Fills in all of the price but its parameter and today's value of that.
void describe_cost(const Encoding& encoding, const HalfRange& down, const HalfRange& up,
                   CostPrice& price);

}  // namespace gnomon
