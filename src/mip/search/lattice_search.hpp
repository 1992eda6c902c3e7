// The search in reduced lattice coordinates.
//
// The right coordinates depend on the shape of the region that is still of interest, and a ceiling
// on the objective can change that shape completely: with its slacks held near zero, a market split
// becomes a system of equations. So after one short try on the whole region, the search climbs
// from the bound through ever wider windows of the objective, with fresh coordinates for each.
//
// Fixing a column can change the shape too, as when a switch shuts off a slack. A tree that stalls
// among wide columns is therefore given up. Its region is split across the narrowest column, and
// each part gets fresh coordinates, as in Lenstra's method.
//
// A window is the union of the part in hand and those that wait. Coordinates only change how soon a
// part is searched, and never which solutions it holds.
#pragma once

#include "mip/search/parallel_tree.hpp"

namespace gnomon {

class LatticeSearch {
 public:
  /// Whether the program is small enough for dense exact algebra.
  static bool can_take(const Program& program);

  /// Whether a boxed program is small, and has wide integer columns that may offset each other.
  static bool would_branching_crawl(const Program& program);

  /// About what one reformulation costs.
  static Ticks setup_ticks(const Program& program);

  /// Requires a boxed program.
  LatticeSearch(Reduction reduction, const Techniques& techniques, Incumbent& incumbent,
                Budget& budget);

  /// Works for about this long, and says whether the incumbent is now proven best.
  bool run(Ticks allowance);

  /// Whether the given coordinates turned out to be reduced already, and too narrow for a window to
  /// change that.
  [[nodiscard]] bool is_useless() const { return useless_; }

 private:
  void open_window();
  bool open_part();
  void split_part();
  bool close_window();
  [[nodiscard]] bool has_stalled() const;
  [[nodiscard]] bool should_climb() const;

  Reduction reduction_;
  Techniques techniques_;
  Incumbent& incumbent_;
  Budget& budget_;
  std::optional<ParallelTree> tree_;
  std::optional<Reduction> wide_part_;  ///< That of the tree, if it has a wide column.
  std::vector<Reduction> waiting_;
  std::optional<Rational> ceiling_;  ///< Of the window. Without one, it is the whole region.
  Integer window_units_;             ///< Its width in units of cost; 0 during the first try.
  bool useless_ = false;
};

}  // namespace gnomon
