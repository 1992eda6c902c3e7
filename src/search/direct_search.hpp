// The search in the coordinates that the model was written in: branch and bound with cuts, fresh
// starts, and small searches of neighbourhoods.
//
// The tree in hand always holds every solution that beats the incumbent. A fresh start keeps what
// was proven at its root, and nothing below. A neighbourhood only ever adds solutions.
#pragma once

#include "search/neighbourhoods.hpp"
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
  bool simplify(Reduction& reduction, Budget& budget) const;
  [[nodiscard]] bool is_neighbourhood_due() const;
  void search_neighbourhood();
  void publish_bound();

  Techniques techniques_;
  Incumbent& incumbent_;
  Budget& budget_;
  std::optional<Reduction> unstarted_;
  std::unique_ptr<TreeTeam> tree_;
  Neighbourhoods neighbourhoods_;
  Ticks tree_ticks_ = 0;
  Ticks neighbourhood_ticks_ = 0;
  int idle_neighbourhoods_ = 0;
  Ticks cut_patience_ = 0;

  /// Set in the search of a neighbourhood, whose bounds say nothing about the incumbent's program.
  const BranchAndBound* whole_ = nullptr;
};

}  // namespace gnomon
