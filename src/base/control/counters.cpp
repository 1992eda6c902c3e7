#include "base/control/counters.hpp"

#include <array>
#include <atomic>

namespace gnomon {
namespace {

struct Label {
  Activity activity;
  const char* name;
  const char* gain_unit;
};

constexpr std::array labels{
    Label{Activity::presolve, "presolve", "rows and columns removed"},
    Label{Activity::probing, "probing", "useful probes"},
    Label{Activity::symmetry, "symmetry", "rows added"},
    Label{Activity::root_lp, "root LP", "searches settled"},
    Label{Activity::row_cuts, "cover and MIR cuts", "cuts added"},
    Label{Activity::clique_cuts, "clique and implication cuts", "cuts added"},
    Label{Activity::path_cuts, "path cuts", "cuts added"},
    Label{Activity::zero_half_cuts, "zero-half cuts", "cuts added"},
    Label{Activity::gomory_cuts, "Gomory cuts", "cuts added"},
    Label{Activity::node_lp, "node LP", "nodes closed"},
    Label{Activity::exact_lp, "exact LP at a node", "nodes closed"},
    Label{Activity::propagation, "propagation", "bounds tightened"},
    Label{Activity::reduced_cost_fixing, "reduced-cost fixing", "bounds tightened"},
    Label{Activity::strong_branching, "strong branching", "children closed"},
    Label{Activity::conflict_analysis, "conflict analysis", "nogoods learnt"},
    Label{Activity::rounding, "rounding", "solutions"},
    Label{Activity::diving, "diving", "solutions"},
    Label{Activity::neighbourhoods, "RINS and RENS", "solutions"},
    Label{Activity::restarts, "restarts", "columns removed"},
    Label{Activity::lattice_search, "lattice search", "solutions"},
    Label{Activity::baseline, "today's optimum and duals", "optima"},
    Label{Activity::slopes, "slopes", "findings"},
    Label{Activity::what_ifs, "what-ifs", "findings"},
    Label{Activity::long_run_prices, "long-run prices", "findings"},
    Label{Activity::leaf_cover, "cover of leaves", "leaves"},
    Label{Activity::next_changes, "next changes", "findings"},
    Label{Activity::tracers, "tracers", "findings"},
    Label{Activity::bands, "bands", "bands within the gap"},
    Label{Activity::cost_ranges, "ranges of costs", "costs settled"},
};
static_assert(labels.size() == static_cast<std::size_t>(Activity::cost_ranges) + 1);

}  // namespace

struct Statistics::Counters {
  struct Counter {
    std::atomic<std::uint64_t> calls = 0;
    std::atomic<std::uint64_t> nanoseconds = 0;
    std::atomic<std::uint64_t> gains = 0;
  };

  Counter& operator[](Activity activity) { return all[static_cast<std::size_t>(activity)]; }

  std::array<Counter, labels.size()> all;
};

Statistics::Statistics() : counters_(std::make_unique<Counters>()) {}
Statistics::~Statistics() = default;

std::vector<Statistic> Statistics::table() const {
  std::vector<Statistic> rows;
  for (const auto& [activity, name, gain_unit] : labels) {
    const auto& [calls, nanoseconds, gains] = (*counters_)[activity];
    if (calls > 0)
      rows.push_back({name, calls, static_cast<double>(nanoseconds) / 1e9, gains, gain_unit});
  }
  return rows;
}

void Measurement::record() const {
  auto& [calls, nanoseconds, gains] = (*statistics_->counters_)[activity_];
  ++calls;
  nanoseconds += std::chrono::nanoseconds(std::chrono::steady_clock::now() - start_).count();
  gains += gains_;
}

void Measurement::credit(const Budget& budget, Activity activity, std::int64_t amount) {
  if (Statistics* statistics = budget.limits().statistics)
    (*statistics->counters_)[activity].gains += amount;
}

}  // namespace gnomon
