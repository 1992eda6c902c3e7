// The ways to find combinations of rows that give cuts. Doubles choose them; every cut is exact.
#pragma once

#include <functional>

#include "cuts/knapsack.hpp"
#include "presolve/probing.hpp"

namespace gnomon {

/// A cut that doubles have sketched. Only the few that are chosen are derived exactly.
struct Draft {
  Outline outline;
  std::function<std::optional<Knapsack>(const CutSpace&, Budget&)> derive;
};

/// Adds a draft of a knapsack that is known already, if it seems to cut the point off.
inline void add_draft(CutSpace& space, Knapsack knapsack, std::vector<Draft>& drafts) {
  if (std::optional<Outline> outline = space.rough().outline(sketch_of(knapsack))) {
    drafts.push_back({std::move(*outline),
                      [known = std::move(knapsack)](const CutSpace& /*space*/, Budget& /*budget*/) {
                        return std::optional(known);
                      }});
  }
}

/// Gomory's mixed-integer cuts: roundings of the rows of the optimal tableau.
void separate_tableau_rows(CutSpace& space, Relaxation& relaxation, Budget& budget,
                           std::vector<Draft>& drafts);

/// Covers and roundings of the first rows, and of short sums of them that cancel continuous
/// columns.
void separate_model_rows(CutSpace& space, int model_rows, Budget& budget,
                         std::vector<Draft>& drafts);

/// Cliques of conflicting binary columns, and bounds that a binary column implies.
void separate_implications(CutSpace& space, Prober& prober, Budget& budget,
                           std::vector<Draft>& drafts);

}  // namespace gnomon
