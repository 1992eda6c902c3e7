// Rows that keep a search from visiting copies of a solution, as with identical machines or bins.
//
// Some columns are chosen as leaders, one after another. Each must be at least as large as every
// column to which it is mapped by the automorphisms that keep the earlier leaders in place (Liberti
// and Ostrowski; Salvagnin). Those automorphisms keep the rows of the earlier leaders true, so any
// solution can be permuted, leader by leader, into one of the same cost that meets them all.
#pragma once

#include "base/control/budget.hpp"
#include "model/program.hpp"

namespace gnomon {

/// Says whether it has added any. A best solution stays, but not every one.
bool break_symmetry(Program& program, Budget& budget);

}  // namespace gnomon
