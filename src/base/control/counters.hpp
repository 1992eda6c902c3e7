// The one set of counters: the calls, the time and the gains of each technique and tier.
//
// Nothing reads them but the caller, so they cannot change the path of a search. Unless the limits
// ask for statistics, a measurement costs one test of a pointer.
#pragma once

#include <chrono>

#include "base/control/budget.hpp"

namespace gnomon {

/// In the order of the table in counters.cpp, which says what counts as a gain.
enum class Activity {
  presolve,
  probing,
  symmetry,
  root_lp,
  row_cuts,
  clique_cuts,
  path_cuts,
  zero_half_cuts,
  gomory_cuts,
  node_lp,
  exact_lp,
  propagation,
  reduced_cost_fixing,
  strong_branching,
  conflict_analysis,
  rounding,
  diving,
  neighbourhoods,
  restarts,
  lattice_search,
  baseline,
  slopes,
  what_ifs,
  long_run_prices,
  leaf_cover,
  next_changes,
  tracers,
  bands,
  cost_ranges,
};

/// One call of an activity, which lasts as long as this does. Any thread may make one.
class Measurement {
 public:
  Measurement(const Budget& budget, Activity activity)
      : statistics_(budget.limits().statistics), activity_(activity) {
    if (statistics_ != nullptr) start_ = std::chrono::steady_clock::now();
  }
  Measurement(const Measurement&) = delete;
  Measurement& operator=(const Measurement&) = delete;
  ~Measurement() {
    if (statistics_ != nullptr) record();
  }

  void gain(std::int64_t amount = 1) { gains_ += amount; }

  /// A gain that shows only after the call has ended.
  static void credit(const Budget& budget, Activity activity, std::int64_t amount = 1);

 private:
  void record() const;

  Statistics* statistics_;
  Activity activity_;
  std::chrono::steady_clock::time_point start_;
  std::int64_t gains_ = 0;
};

}  // namespace gnomon
