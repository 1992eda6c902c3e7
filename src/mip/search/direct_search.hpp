// The search in the coordinates that the model was written in: branch and bound with cuts, fresh
// starts, and small searches of neighbourhoods.
//
// The tree in hand always holds every solution that beats the incumbent. A restart keeps what
// was proven at its root, and nothing below. A neighbourhood only ever adds solutions.
#pragma once

#include "mip/search/neighbourhoods.hpp"
#include "mip/search/parallel_tree.hpp"

namespace gnomon {

class DirectSearch {
 public:
  /// Requires a boxed program. With none, it awaits a neighbourhood of another search.
  DirectSearch(std::optional<Reduction> reduction, const Techniques& techniques,
               Incumbent& incumbent, Budget& budget);

  /// Works for about this long, and says whether the incumbent is now proven best.
  bool run(Ticks allowance);

 private:
  /// The search of a neighbourhood.
  struct Visit {
    std::unique_ptr<DirectSearch> search;  ///< Not set if presolve settled it.
    Ticks spent = 0;
    bool has_improved = false;
  };

  bool start(Reduction reduction, const ParallelTree* earlier);
  bool run_slice(Ticks allowance);
  bool simplify(Reduction& reduction);
  [[nodiscard]] bool is_neighbourhood_due() const;
  void visit_neighbourhoods(Ticks allowance);
  std::optional<Visit> begin_visit();
  void end_visit(bool has_finished);
  void publish_bound();

  BranchAndBound::Settings settings_;
  Incumbent& incumbent_;
  Budget& budget_;
  std::optional<Reduction> unstarted_;
  std::unique_ptr<ParallelTree> tree_;
  Neighbourhoods neighbourhoods_;
  std::optional<Visit> visit_;
  Ticks tree_ticks_ = 0;
  Ticks neighbourhood_ticks_ = 0;
  int idle_neighbourhoods_ = 0;
};

}  // namespace gnomon
