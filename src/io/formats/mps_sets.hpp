// The records of special ordered sets, which each family of solvers lays out in its own way:
//
//   CPLEX, Gurobi, SCIP   " S2 name",               then "    x 1"
//   lp_solve, CBC         " S2 SOS name priority",  then "    owner x 1"
//
// A weight may be left out, or joined to its member by a colon.
#pragma once

#include "io/formats/model_builder.hpp"
#include "io/formats/mps_records.hpp"

namespace gnomon {

/// Like "S1".
bool is_set_type(std::string_view field);

void read_set_record(const MpsRecords& records, Source& source, ModelBuilder& builder);

}  // namespace gnomon
