#include "search/direct_search.hpp"

#include <algorithm>

#include "presolve/presolve.hpp"
#include "presolve/probing.hpp"

namespace gnomon {
namespace {

constexpr Ticks slice_ticks = 5'000'000;

/// Neighbourhoods get one tick for this many of the tree's. One that improves the incumbent is
/// charged a fraction of its work, and those that fail in a row are charged ever more.
constexpr int tree_ticks_per_neighbourhood_tick = 8;
constexpr int success_discount = 8;
constexpr int failures_per_surcharge = 4;

/// No single one takes more than a slice and this fraction of the tree's work so far.
constexpr int tree_ticks_per_allowed_tick = 4;

}  // namespace

DirectSearch::DirectSearch(Reduction reduction, const Techniques& techniques, Incumbent& incumbent,
                           Budget& budget)
    : techniques_(techniques),
      incumbent_(incumbent),
      budget_(budget),
      unstarted_(std::move(reduction)) {}

// These two return false if the program turns out to have no solution.

bool DirectSearch::simplify(Reduction& reduction, Budget& budget) const {
  if (techniques_.presolve) return presolve(reduction, budget, techniques_.presolve_rules);
  return std::ranges::none_of(reduction.program.columns,
                              [](const Column& column) { return column.bounds.is_empty(); });
}

bool DirectSearch::start(Reduction reduction) {
  if (techniques_.probing && tighten_by_probing(reduction.program, budget_) &&
      !simplify(reduction, budget_))
    return false;
  auto fresh = std::make_unique<TreeTeam>(
      std::move(reduction),
      BranchAndBound::Settings{.techniques = techniques_, .cut_patience = cut_patience_},
      incumbent_, budget_);
  if (const BranchAndBound* teacher = tree_ ? &tree_->leader() : whole_)
    fresh->leader().learn_from(*teacher);
  tree_ = std::move(fresh);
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
    while (is_neighbourhood_due() && !incumbent_.is_optimal()) search_neighbourhood();
    return incumbent_.is_optimal();
  }
  if (state == BranchAndBound::State::undercut) cut_patience_ = 2 * tree_ticks_;
  Reduction rest = tree_->leader().remainder();
  return !simplify(rest, budget_) || !start(std::move(rest));
}

bool DirectSearch::is_neighbourhood_due() const {
  return techniques_.heuristics && techniques_.neighbourhoods && whole_ == nullptr &&
         tree_ticks_ >= slice_ticks &&
         neighbourhood_ticks_ * tree_ticks_per_neighbourhood_tick < tree_ticks_;
}

void DirectSearch::search_neighbourhood() {
  const Ticks before = budget_.spent();
  const int version = incumbent_.version();
  std::optional<Reduction> part = neighbourhoods_.next(tree_->leader(), incumbent_, budget_);
  const Ticks allowance = slice_ticks + tree_ticks_ / tree_ticks_per_allowed_tick;
  const bool has_finished =
      !part || !simplify(*part, budget_) || budget_.attempt(allowance, [&](Budget& budget) {
        DirectSearch search(std::move(*part), techniques_, incumbent_, budget);
        search.whole_ = &tree_->leader();
        while (!search.run(allowance)) continue;
      });
  const bool has_improved = incumbent_.version() != version;
  neighbourhoods_.report(has_finished, has_improved);
  idle_neighbourhoods_ = has_improved ? 0 : idle_neighbourhoods_ + 1;
  const Ticks spent = budget_.spent() - before;
  neighbourhood_ticks_ += has_improved
                              ? spent / success_discount
                              : spent + spent * idle_neighbourhoods_ / failures_per_surcharge;
  if (!part) neighbourhood_ticks_ = tree_ticks_;
}

void DirectSearch::publish_bound() {
  if (whole_ != nullptr || !tree_) return;
  if (const auto bound = tree_->bound()) incumbent_.raise_bound(*bound);
}

}  // namespace gnomon
