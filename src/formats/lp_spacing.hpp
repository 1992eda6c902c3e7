// Whether "New-York" is one name or a difference.
//
// Gurobi writes names as they were given, and sets every operator off by spaces. Other writers, and
// people, mean a difference.
#pragma once

#include "formats/lp_lexer.hpp"

namespace gnomon {

struct Spacing {
  Dialect likeliest = Dialect::cplex;

  /// The first word with a hyphen in it, if no header settles the matter and the file has spaces
  /// around all its other operators.
  std::string_view joined = {};
};

Spacing spacing_of(std::string_view text);

}  // namespace gnomon
