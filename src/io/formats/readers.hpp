// One reader for each format.
#pragma once

#include "io/formats/source.hpp"

namespace gnomon {

Model read_cplex_lp(Source& source);
Model read_lp_solve(Source& source);
Model read_mps(Source& source);

/// Whether the word opens a section of a CPLEX LP file, or has another meaning of its own there.
bool is_lp_keyword(std::string_view word);

}  // namespace gnomon
