// Small parts of a program that are likely to hold good solutions. A search of one proves nothing.
//
// The integer columns are fixed one after another, the least doubtful first, until a share of them
// is left. What makes a column doubtful depends on the kind of neighbourhood. A kind is kept while
// it improves the incumbent. Its share grows while its parts are too easy, and shrinks while they
// are too hard.
#pragma once

#include <random>

#include "mip/search/branch_and_bound.hpp"

namespace gnomon {

class Neighbourhoods {
 public:
  /// Nothing if the tree's program is too small to have a smaller part.
  std::optional<Reduction> next(BranchAndBound& tree, const Incumbent& incumbent, Budget& budget);

  /// How the search of the last one went.
  void report(bool has_finished, bool has_improved);

 private:
  enum Kind {
    fractional,  ///< The columns that a relaxation leaves fractional (RENS), then the cheapest to
                 ///< move.
    disputed,    ///< Those on which it and the best solution disagree (RINS), then the cheapest.
    adjacent,    ///< Those that are few rows away from one such column.
    kinds
  };

  struct Candidate {
    int column = 0;
    Integer value;
    double doubt = 0;
  };

  std::vector<Candidate> candidates(const BranchAndBound& tree, const Program& program,
                                    const Incumbent& incumbent);
  void rank_by_nearness(const Program& program, std::vector<Candidate>& ranked);
  double chance() { return static_cast<double>(random_()) / std::minstd_rand::max(); }

  int made_ = 0;
  Kind kind_ = fractional;
  std::array<double, kinds> open_shares_{};
  std::minstd_rand random_;  // NOLINT(cert-msc32-c, cert-msc51-cpp): runs must repeat.
};

}  // namespace gnomon
