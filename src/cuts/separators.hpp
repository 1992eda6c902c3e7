// The ways to find cuts, one to a file. Each hands its drafts to the separation.
#pragma once

#include "cuts/separation.hpp"
#include "presolve/cliques.hpp"
#include "presolve/probing.hpp"

namespace gnomon {

/// Gomory's mixed-integer cuts, and other roundings of the rows of the optimal tableau.
void separate_tableau_rows(Separation& separation, Relaxation& relaxation);

/// Covers and roundings of the model's rows, and of short sums of them that cancel continuous
/// columns.
void separate_model_rows(Separation& separation);

/// Cliques of conflicting binary columns, and bounds that a binary column implies.
void separate_implications(Separation& separation, Prober& prober, const Cliques& cliques);

}  // namespace gnomon
