// What-ifs to within a gap: for each move, a solution and a bound that are that close.
//
// Today's plan gives the solutions where it can follow. One solve, of a model that may make any one
// of the moves, bounds them all. Only a move that is still open then gets a solve of its own.
#pragma once

#include "sensitivity/gap/pricer.hpp"

namespace gnomon {

/// Each price has both of its what-ifs, blank. A limit leaves the bounds so far.
void bracket_what_ifs(const Model& model, const Solution& today, const PriceOptions& options,
                      const Pricer& pricer, Budget& budget, std::vector<Price>& prices);

inline bool is_settled(const WhatIf& what_if) {
  return what_if.status != Status::limit || what_if.is_within_gap;
}

}  // namespace gnomon
