#include "search/direct_search.hpp"

#include <algorithm>
#include <cmath>

#include "presolve/presolve.hpp"
#include "presolve/probing.hpp"

namespace gnomon {
namespace {

constexpr Ticks slice_ticks = 5'000'000;

/// Neighbourhoods get one tick for this many of the tree's.
constexpr int tree_ticks_per_neighbourhood_tick = 8;

/// With fewer integer columns a neighbourhood is no easier than the whole search.
constexpr int least_integers_for_neighbourhood = 8;

/// Confines each integer column to the hull of its root value, rounded both ways, and its value in
/// the best solution. Says whether that fixes enough of them to make a small search.
bool confine(Program& program, const std::vector<double>& root_values, const Point& best) {
  int open = 0;
  int fixed = 0;
  for (int j = 0; j < count(program.columns); ++j) {
    Column& column = program.columns[j];
    if (!column.integer || column.bounds.is_point()) continue;
    Interval near{nearest(std::floor(root_values[j] + 1e-6)),
                  nearest(std::ceil(root_values[j] - 1e-6))};
    if (!best.empty()) {
      near = {std::min(*near.lower, best[j].numerator()),
              std::max(*near.upper, best[j].numerator())};
    }
    near.intersect(column.bounds);
    if (near.is_empty()) continue;
    column.bounds = near;
    ++(near.is_point() ? fixed : open);
  }
  return 2 * fixed >= open && fixed + open >= least_integers_for_neighbourhood;
}

}  // namespace

DirectSearch::DirectSearch(Reduction reduction, const Techniques& techniques, Incumbent& incumbent,
                           Budget& budget)
    : techniques_(techniques),
      incumbent_(incumbent),
      budget_(budget),
      unstarted_(std::move(reduction)) {}

/// Returns false if the program turns out to have no solution.
bool DirectSearch::start(Reduction reduction) {
  if (techniques_.probing && tighten_by_probing(reduction.program, budget_) &&
      !presolve(reduction, budget_))
    return false;
  tree_.emplace(std::move(reduction), BranchAndBound::Settings{techniques_}, incumbent_, budget_);
  return true;
}

bool DirectSearch::run(Ticks allowance) {
  const Ticks end = budget_.spent() + allowance;
  if (unstarted_ && !start(*std::exchange(unstarted_, std::nullopt))) return true;
  try {
    do {
      if (run_slice(std::min(slice_ticks, end - budget_.spent()))) return true;
    } while (budget_.spent() < end);
  } catch (const Stopped&) {
    publish_bound();
    throw;
  }
  return false;
}

bool DirectSearch::run_slice(Ticks allowance) {
  const Ticks before = budget_.spent();
  const BranchAndBound::State state = tree_->run(allowance);
  tree_ticks_ += budget_.spent() - before;
  if (state == BranchAndBound::State::finished) return true;
  publish_bound();
  if (state == BranchAndBound::State::paused) {
    search_neighbourhood_if_due();
    return incumbent_.is_optimal();
  }
  Reduction rest = tree_->leader().remainder();
  return (techniques_.presolve && !presolve(rest, budget_)) || !start(std::move(rest));
}

void DirectSearch::search_neighbourhood_if_due() {
  if (!techniques_.heuristics || neighbourhood_version_ == incumbent_.version() ||
      neighbourhood_ticks_ * tree_ticks_per_neighbourhood_tick > tree_ticks_) {
    return;
  }
  neighbourhood_version_ = incumbent_.version();
  const Ticks before = budget_.spent();
  BranchAndBound& tree = tree_->leader();
  Reduction near = tree.remainder();
  if (confine(near.program, tree.root_values(), tree.best_point()) && presolve(near, budget_)) {
    Techniques quick = techniques_;
    quick.restarts = false;
    BranchAndBound(std::move(near), {quick}, incumbent_, budget_)
        .run(slice_ticks + tree_ticks_ / 4);
  }
  neighbourhood_ticks_ += budget_.spent() - before;
}

void DirectSearch::publish_bound() {
  if (const auto bound = tree_->bound()) incumbent_.raise_bound(*bound);
}

}  // namespace gnomon
