// How much a row matters, for ranking rows and for counting those that a report leaves out. The
// sizes are doubles: they order and summarise, and no table cell comes from them.
#pragma once

#include "gnomon/report.hpp"

namespace gnomon {

/// A report lists up to this many rows whole, in the model's order.
constexpr std::size_t rows_on_a_screen = 25;

struct Worth {
  enum class Kind {
    priced,     ///< A move changes the optimum, or repairs an infeasible model.
    jumps,      ///< No slope, but a move makes the optimum jump or leaves no solution.
    open,       ///< Not known to be any of the others.
    worthless,  ///< A small move, or the move asked for, changes nothing.
  };

  Kind kind = Kind::worthless;
  double per_unit = 0;  ///< The largest change for each unit moved, leaving out jumps at once.
  double jump = 0;      ///< The largest jump at once whose size is known.
  double nearby = 0;    ///< The largest next change, divided by its distance.
  double dual = 0;      ///< The larger dual, if a limit left a slope unproven.

  /// Of an open row over integers: the sign, -1 or 1, in which a step is settled, or 0.
  int settled_sign = 0;
  bool is_blocked = false;  ///< That step leaves no solution. Otherwise it changes nothing.
};

/// If a limit stopped the solve, it goes by the duals.
Worth worth_of(const Price& price, const Prices& table);

/// The prices in the order asked for.
std::vector<const Price*> ordered(const Prices& prices, Order order);

}  // namespace gnomon
