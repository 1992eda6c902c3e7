// The search in reduced lattice coordinates.
//
// The right coordinates depend on the shape of the region that is still of interest, and a ceiling
// on the objective can change that shape completely: with its slacks held near zero, a market split
// becomes a system of equations. So after one short try on the whole region, the search climbs
// from the bound through ever wider windows of the objective, with fresh coordinates for each.
#pragma once

#include "search/tree_team.hpp"

namespace gnomon {

class LatticeSearch {
 public:
  /// Whether the program is small enough for dense exact algebra.
  static bool can_take(const Program& program);

  /// About what one reformulation costs.
  static Ticks setup_ticks(const Program& program);

  /// Requires a boxed program.
  LatticeSearch(Reduction reduction, const Techniques& techniques, Incumbent& incumbent,
                Budget& budget);

  /// Works for about this long, and says whether the incumbent is now proven best.
  bool run(Ticks allowance);

  /// Whether the given coordinates turned out to be reduced already.
  [[nodiscard]] bool is_useless() const { return useless_; }

 private:
  bool open_window();
  bool close_window();
  [[nodiscard]] bool should_climb() const;

  Reduction reduction_;
  Techniques techniques_;
  Incumbent& incumbent_;
  Budget& budget_;
  std::optional<TreeTeam> tree_;
  std::optional<Rational> ceiling_;  ///< Of the window. Without one, it is the whole region.
  Integer window_units_;             ///< Its width in units of cost; 0 during the first try.
  bool useless_ = false;
};

}  // namespace gnomon
