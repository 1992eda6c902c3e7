// The ways to find combinations of rows that give cuts. Doubles choose them; every cut is exact.
#pragma once

#include "cuts/knapsack.hpp"
#include "presolve/probing.hpp"

namespace gnomon {

/// Gomory's mixed-integer cuts: roundings of the rows of the optimal tableau.
void separate_tableau_rows(const CutSpace& space, Relaxation& relaxation, Budget& budget,
                           std::vector<Cut>& cuts);

/// Covers and roundings of the first rows, and of short sums of them that cancel continuous
/// columns.
void separate_model_rows(const CutSpace& space, int model_rows, Budget& budget,
                         std::vector<Cut>& cuts);

/// Cliques of conflicting binary columns, and bounds that a binary column implies.
void separate_implications(const CutSpace& space, Prober& prober, Budget& budget,
                           std::vector<Cut>& cuts);

}  // namespace gnomon
