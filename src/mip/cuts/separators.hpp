// The ways to find cuts, one to a file. Each hands its drafts to the separation.
#pragma once

#include "mip/cuts/separation.hpp"
#include "mip/presolve/cliques.hpp"
#include "mip/presolve/probing.hpp"

namespace gnomon {

/// Gomory's mixed-integer cuts, and other roundings of the rows of the optimal tableau.
void separate_tableau_rows(Separation& separation, Relaxation& relaxation);

/// Covers and roundings of the model's rows, and of short sums of them that cancel continuous
/// columns.
void separate_model_rows(Separation& separation);

/// Sums of rows whose parity no whole point near this one has: congruences modulo 2.
void separate_parities(Separation& separation);

/// An integer column that holds a column at its lower bound while it is itself at this side.
struct Switch {
  int column = -1;
  Side off = Side::lower;
};

/// By column, from the rows of a boxed program.
std::vector<Switch> find_switches(const Program& program);

/// A demand along a path of rows, or in a set of them, is met by flow or by an open switch.
void separate_paths(Separation& separation, const std::vector<Switch>& switches);

/// Cliques of conflicting binary columns, and bounds that a binary column implies.
void separate_implications(Separation& separation, Prober& prober, const Cliques& cliques);

}  // namespace gnomon
