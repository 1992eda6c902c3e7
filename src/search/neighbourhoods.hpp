// Small parts of a program that are likely to hold good solutions. A search of one proves nothing.
//
// The integer columns are fixed one after another, the least doubtful first, until a share of them
// is left. A column is doubtful where a relaxation and the best solution disagree (RINS), or with
// no solution to go by where the relaxation is fractional (RENS). Among the rest, a small reduced
// cost makes it so. The share grows while the parts are too easy, and shrinks while they are too
// hard.
#pragma once

#include <random>

#include "search/branch_and_bound.hpp"

namespace gnomon {

class Neighbourhoods {
 public:
  /// Nothing if the tree's program is too small to have a smaller part.
  std::optional<Reduction> next(BranchAndBound& tree, const Incumbent& incumbent, Budget& budget);

  /// How the search of the last one went.
  void report(bool has_finished, bool has_improved);

 private:
  struct Candidate {
    int column = 0;
    Integer value;
    double doubt = 0;
  };

  std::vector<Candidate> candidates(const BranchAndBound& tree, const Program& program,
                                    const Incumbent& incumbent);

  int made_ = 0;
  double open_share_ = 0;
  std::minstd_rand random_;  // NOLINT(cert-msc32-c, cert-msc51-cpp): runs must repeat.
};

}  // namespace gnomon
