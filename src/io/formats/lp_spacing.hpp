// Whether "New-York" is one name or a difference.
//
// Gurobi writes names as they were given, and sets every operator off by spaces. Other writers, and
// people, mean a difference.
#pragma once

#include "io/formats/lp_lexer.hpp"

namespace gnomon {

struct Spacing {
  Dialect likeliest = Dialect::cplex;

  /// The first word with a hyphen that could be either. There is none under a header that settles
  /// the matter, or if some other operator has no spaces around it.
  std::string_view doubtful = {};

  /// Whether some part of a word with a hyphen also stands alone, as a variable.
  bool has_known_parts = false;
};

Spacing spacing_of(std::string_view text);

}  // namespace gnomon
