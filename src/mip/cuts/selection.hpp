// Which drafts become cuts: the deepest that are not too long, and not nearly parallel to a deeper
// one. Only these are derived in integers.
#pragma once

#include "mip/cuts/separation.hpp"

namespace gnomon {

struct Selected {
  int draft = 0;  ///< Its index among the separation's drafts.
  Knapsack knapsack;
  Cut cut;
};

std::vector<Selected> select_cuts(Separation& separation);

}  // namespace gnomon
