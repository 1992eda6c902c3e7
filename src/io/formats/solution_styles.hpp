// Which solver wrote a solution file.
#pragma once

#include "io/formats/source.hpp"

namespace gnomon {

constexpr std::string_view own_solution_heading = "# gnomon solution, format 1";
constexpr std::string_view cbc_objective_words = " - objective value";

enum class SolutionStyle {
  gnomon,
  highs,
  cbc,
  pairs,  ///< A name and a value on each line: Gurobi, SCIP, MIPLIB, or typed.
};

/// Fails, naming the format, for one that is known and not supported.
SolutionStyle style_of_solution(const Source& source);

}  // namespace gnomon
