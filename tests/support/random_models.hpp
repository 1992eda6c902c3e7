// Seeded random models. The same seed gives the same model with any standard library.
#pragma once

#include <random>

#include "base/control/techniques.hpp"
#include "gnomon/model.hpp"

namespace gnomon::test {

class Random {
 public:
  explicit Random(int seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool one_in(int chances) { return between(1, chances) == 1; }

 private:
  std::mt19937_64 engine_;
};

/// The seeds of a property test: 0 up to `usual`, times GNOMON_TEST_SCALE if that is set. With
/// GNOMON_TEST_SEED set, that one alone.
std::vector<int> seeds(int usual);

struct Recipe {
  int most_integers = 4;
  int most_continuous = 0;
  int most_rows = 4;
  int largest_coefficient = 6;
  int radius = 3;  ///< Bounds lie within this of zero.
  bool has_infinite_bounds = false;
  bool has_congruences = true;
  bool has_fractions = true;
};

/// Small, often degenerate, and feasible about two times in three.
Model random_model(Random& random, const Recipe& recipe);

/// The same optimum behind a unimodular change of the integer variables, which become free. Each
/// step of the change has a multiplier of up to this many bits.
Model disguised(Model model, Random& random, int bits);

/// A 0-1 model with knapsack, covering and fixed-charge rows, large enough for cuts to matter.
Model random_planning_model(Random& random, int binaries, int flows);

/// The model as a script might compute it, with 17 digits. Either each number has digits of its
/// own, or whole rows and the costs are scaled and rounded, which turns ties into near-ties. Some
/// rows get a nearly parallel twin.
Model computed(Model model, Random& random);

/// Many near-optimal solutions, and a long proof.
Model tight_knapsacks(Random& random, std::size_t items);

/// Depots with few distinct numbers, so that optima tie and rows are tight together.
Model tied_depots(Random& random);

/// Moves some numbers in their sixteenth digit, which turns ties into near ties.
Model with_noise(Model model, Random& random);

/// A linear program whose vertex has long fractions, with plants of equal cost and tight lines.
Model power_flow(Random& random, int buses);

/// Far too hard to finish, with a solution that is easy to find.
Model hard_model();

/// Bare branch and bound.
Techniques plain_techniques();

/// Each technique on or off by chance.
Techniques random_techniques(Random& random);

}  // namespace gnomon::test
