// A model in one line, so that a test can state what a file must mean.
#pragma once

#include "gnomon/model.hpp"

namespace gnomon::test {

/// Such as "max 3x+2y+1 | cap: 1x+1y<=4 | x:int[0,1] y[-inf,inf]". Default bounds are left out.
std::string describe(const Model& model);

}  // namespace gnomon::test
