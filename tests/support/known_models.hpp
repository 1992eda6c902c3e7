// Seeded models of well-known kinds, each with its optimum by a method made for that kind.
#pragma once

#include "support/random_models.hpp"

namespace gnomon::test {

struct KnownModel {
  Model model;
  std::optional<Rational> optimum;  ///< None if it is infeasible.
};

/// Jobs with release times on one machine, at continuous times. By trying every order.
KnownModel single_machine(Random& random, int jobs);

/// Identical bins, and some items that may not share one. By dynamic programming over subsets.
KnownModel bin_packing(Random& random, int items);

/// One product with set-up costs and stock. By the recursion of Wagner and Whitin.
KnownModel lot_sizing(Random& random, int periods);

/// The cheapest presses that toggle the lamps of a square as asked. By trying every first row.
KnownModel lights_out(Random& random, int side);

/// Many columns, some of them alike but for the cost. By dynamic programming over subsets.
KnownModel set_partitioning(Random& random, int rows, int columns);

}  // namespace gnomon::test
