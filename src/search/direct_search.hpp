// The search in the coordinates that the model was written in: branch and bound with cuts, fresh
// starts when many columns are fixed, and small searches around good points.
#pragma once

#include "search/tree_team.hpp"

namespace gnomon {

class DirectSearch {
 public:
  /// Requires a boxed program.
  DirectSearch(Reduction reduction, const Techniques& techniques, Incumbent& incumbent,
               Budget& budget);

  /// Works for about this long, and says whether the incumbent is now proven best.
  bool run(Ticks allowance);

 private:
  bool start(Reduction reduction);
  bool run_slice(Ticks allowance);
  void search_neighbourhood_if_due();
  void publish_bound();

  Techniques techniques_;
  Incumbent& incumbent_;
  Budget& budget_;
  std::optional<Reduction> unstarted_;
  std::optional<TreeTeam> tree_;
  Ticks tree_ticks_ = 0;
  Ticks neighbourhood_ticks_ = 0;
  int neighbourhood_version_ = -1;
};

}  // namespace gnomon
