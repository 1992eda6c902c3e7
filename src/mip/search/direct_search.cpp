#include "mip/search/direct_search.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/presolve/differences.hpp"
#include "mip/presolve/presolve.hpp"
#include "mip/presolve/probing.hpp"
#include "mip/presolve/symmetry.hpp"

namespace gnomon {

DirectSearch::DirectSearch(std::optional<Reduction> reduction, const Techniques& techniques,
                           Incumbent& incumbent, Budget& budget)
    : settings_{.techniques = techniques, .is_whole = reduction.has_value()},
      incumbent_(incumbent),
      budget_(budget),
      unstarted_(std::move(reduction)) {}

// These two return false if the program turns out to have no solution.

bool DirectSearch::simplify(Reduction& reduction) {
  if (settings_.techniques.presolve)
    return presolve(reduction, budget_, settings_.techniques.presolve_rules);
  return std::ranges::none_of(reduction.program.columns,
                              [](const Column& column) { return column.bounds.is_empty(); });
}

bool DirectSearch::start(Reduction reduction, const ParallelTree* earlier) {
  if (settings_.techniques.probing &&
      tighten_by_probing(reduction.program, budget_, Ties::wanted) && !simplify(reduction))
    return false;
  auto fresh = std::make_unique<ParallelTree>(std::move(reduction), settings_, incumbent_, budget_,
                                              settings_.is_whole ? budget_.threads() : 1);
  if (earlier != nullptr) fresh->primary().learn_from(earlier->primary());
  tree_ = std::move(fresh);
  return true;
}

bool DirectSearch::run(Ticks allowance) {
  const Ticks end = budget_.spent() + allowance;
  if (unstarted_) {
    Reduction first = *std::exchange(unstarted_, std::nullopt);
    if (settings_.techniques.differences) mark_whole_differences(first.program);
    if (settings_.techniques.symmetry) break_symmetry(first.program, budget_);
    if (!start(std::move(first), nullptr)) return true;
  }
  try {
    do {
      if (run_slice(std::min(effort::slice_ticks, end - budget_.spent()))) return true;
    } while (budget_.spent() < end);
  } catch (const Stopped&) {
    publish_bound();
    throw;
  }
  return false;
}

bool DirectSearch::run_slice(Ticks allowance) {
  const Ticks before = tree_->ticks();
  const BranchAndBound::State state =
      tree_->run(allowance, [this](Ticks length) { visit_neighbourhoods(length); });
  tree_ticks_ += tree_->ticks() - before;
  if (state == BranchAndBound::State::finished) return true;
  publish_bound();
  if (state == BranchAndBound::State::paused) {
    while (!tree_->has_helpers() && is_neighbourhood_due())
      visit_neighbourhoods(effort::slice_ticks);
    return incumbent_.is_optimal();
  }
  if (state == BranchAndBound::State::undercut) {
    settings_.earlier_ticks = tree_ticks_;
    settings_.earlier_root = tree_->primary().root_bound();
  }
  Measurement measurement(budget_, Activity::restarts);
  Reduction rest = tree_->primary().remainder_with_nogoods();
  const int columns_before = count(rest.program.columns);
  if (!simplify(rest)) return true;
  measurement.gain(columns_before - count(rest.program.columns));
  return !start(std::move(rest), tree_.get());
}

bool DirectSearch::is_neighbourhood_due() const {
  if (!settings_.techniques.heuristics || !settings_.techniques.neighbourhoods ||
      !settings_.is_whole || incumbent_.is_optimal())
    return false;
  return visit_ || (tree_ticks_ >= effort::ticks_before_neighbourhoods &&
                    neighbourhood_ticks_ * effort::tree_ticks_per_neighbourhood_tick < tree_ticks_);
}

void DirectSearch::visit_neighbourhoods(Ticks allowance) {
  for (const Ticks end = budget_.spent() + allowance;
       budget_.spent() < end && is_neighbourhood_due();) {
    const Ticks before = budget_.spent();
    const int version = incumbent_.version();
    Measurement measurement(budget_, Activity::neighbourhoods);
    if (!visit_) visit_ = begin_visit();
    if (!visit_) {
      neighbourhood_ticks_ = tree_ticks_;
      return;
    }
    const Ticks most = effort::slice_ticks + tree_ticks_ / effort::tree_ticks_per_allowed_tick;
    const bool has_finished =
        !visit_->search || visit_->search->run(std::min(end - before, most - visit_->spent));
    measurement.gain(incumbent_.version() - version);
    visit_->spent += budget_.spent() - before;
    visit_->has_improved = visit_->has_improved || incumbent_.version() != version;
    if (has_finished || visit_->spent >= most) end_visit(has_finished);
  }
}

std::optional<DirectSearch::Visit> DirectSearch::begin_visit() {
  std::optional<Reduction> part = neighbourhoods_.next(tree_->primary(), incumbent_, budget_);
  if (!part) return std::nullopt;
  Techniques techniques = settings_.techniques;
  // It has the cuts and the pseudocosts of the whole, and is too brief to earn more.
  techniques.cuts = false;
  techniques.strong_branching = false;
  auto search = std::make_unique<DirectSearch>(std::nullopt, techniques, incumbent_, budget_);
  if (!simplify(*part) || !search->start(std::move(*part), tree_.get())) return Visit{};
  return Visit{std::move(search)};
}

void DirectSearch::end_visit(bool has_finished) {
  const auto [search, spent, has_improved] = *std::exchange(visit_, std::nullopt);
  neighbourhoods_.report(has_finished, has_improved);
  idle_neighbourhoods_ = has_improved ? 0 : idle_neighbourhoods_ + 1;
  neighbourhood_ticks_ +=
      has_improved ? spent / effort::success_discount
                   : spent + spent * idle_neighbourhoods_ / effort::failures_per_surcharge;
}

void DirectSearch::publish_bound() {
  if (!settings_.is_whole || !tree_) return;
  if (const auto bound = tree_->bound()) incumbent_.raise_bound(*bound);
}

}  // namespace gnomon
