#include "mip/search/parallel_tree.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "base/control/parallel.hpp"

namespace gnomon {

ParallelTree::Helper::Helper(BranchAndBound& primary, const Incumbent& shared, const Budget& parent)
    : budget(parent.branch()), incumbent(shared.program()), tree(primary, incumbent, budget) {}

ParallelTree::ParallelTree(Reduction reduction, BranchAndBound::Settings settings,
                           Incumbent& incumbent, Budget& budget, int threads)
    : incumbent_(incumbent),
      budget_(budget),
      threads_(threads),
      primary_(std::move(reduction), std::move(settings), incumbent, budget) {}

BranchAndBound::State ParallelTree::run(Ticks allowance, const SideJob& side_job) {
  if (helpers_.empty()) return run_alone(allowance);
  for (Ticks done = 0;;) {
    const Ticks length = round_length();
    const BranchAndBound::State state = run_round(length, side_job);
    done += length;
    if (state != BranchAndBound::State::paused || done >= allowance) return state;
  }
}

BranchAndBound::State ParallelTree::run_alone(Ticks allowance) {
  const Ticks start = budget_.spent();
  const bool was_started = primary_.nodes() > 0;
  const BranchAndBound::State state = primary_.run(allowance);
  ticks_ += budget_.spent() - start;
  if (was_started) node_ticks_ += budget_.spent() - start;
  if (state == BranchAndBound::State::paused && node_ticks_ > effort::ticks_before_helpers &&
      primary_.open_nodes() >= effort::nodes_before_helpers) {
    bound_ = primary_.bound();
    primary_.set_team_size(threads_);
    while (count(helpers_) + 1 < threads_)
      helpers_.push_back(std::make_unique<Helper>(primary_, incumbent_, budget_));
  }
  return state;
}

Ticks ParallelTree::round_length() {
  std::int64_t nodes = 0;
  for (std::size_t k = 0; k <= helpers_.size(); ++k) nodes += member(k).nodes();
  const Ticks per_node = node_ticks_ / nodes;
  return effort::shortest_round_ticks + std::clamp(ticks_ / threads_ / effort::least_rounds,
                                                   effort::least_nodes_per_round * per_node,
                                                   effort::most_nodes_per_round * per_node);
}

BranchAndBound::State ParallelTree::run_round(Ticks length, const SideJob& side_job) {
  const std::size_t size = helpers_.size() + 1;
  pool_solutions();
  for (std::size_t k = 0; k < size; ++k) member(k).share_with(member((k + 1) % size));
  BranchAndBound::State state = BranchAndBound::State::paused;
  std::vector<Ticks> work(size);
  try {
    for_each_index(size, threads_, [&](std::size_t k) {
      const Budget& budget = k == 0 ? budget_ : helpers_[k - 1]->budget;
      const Ticks end = budget.spent() + length;
      if (k == 0 && side_job) side_job(length);
      const Ticks start = budget.spent();
      const BranchAndBound::State own = member(k).run(std::max<Ticks>(0, end - start));
      if (k == 0 && own != BranchAndBound::State::finished) state = own;
      work[k] = budget.spent() - start;
    });
  } catch (const Stopped&) {
    pool_solutions();
    throw;
  }
  pool_solutions();

  std::optional<Rational> least;
  for (std::size_t k = 0; k < size; ++k) {
    ticks_ += work[k];
    node_ticks_ += work[k];
    if (member(k).open_nodes() == 0) continue;
    const Rational own = *member(k).bound();
    if (!least || own < *least) least = own;
  }
  if (!least) return BranchAndBound::State::finished;
  bound_ = least;
  return state;
}

void ParallelTree::pool_solutions() {
  const auto pass_on = [](const Incumbent& from, Incumbent& to) {
    if (from.value() && (!to.value() || *from.value() < *to.value())) to.offer(from.point());
  };
  for (const auto& helper : helpers_) {
    pass_on(helper->incumbent, incumbent_);
    budget_.progress().nodes += std::exchange(helper->budget.progress().nodes, 0);
  }
  for (const auto& helper : helpers_) pass_on(incumbent_, helper->incumbent);
}

std::optional<Rational> ParallelTree::bound() const {
  return helpers_.empty() ? primary_.bound() : bound_;
}

}  // namespace gnomon
