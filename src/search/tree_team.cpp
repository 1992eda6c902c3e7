#include "search/tree_team.hpp"

#include <algorithm>

#include "control/parallel.hpp"

namespace gnomon {
namespace {

constexpr Ticks ticks_before_helpers = 15'000'000;
constexpr std::size_t nodes_before_helpers = 4;
constexpr Ticks round_ticks = 2'000'000;

}  // namespace

TreeTeam::Helper::Helper(BranchAndBound& leader, const Incumbent& shared, const Budget& parent)
    : budget(parent.branch()), incumbent(shared.program()), tree(leader, incumbent, budget) {}

TreeTeam::TreeTeam(Reduction reduction, BranchAndBound::Settings settings, Incumbent& incumbent,
                   Budget& budget)
    : incumbent_(incumbent),
      budget_(budget),
      leader_(std::move(reduction), std::move(settings), incumbent, budget) {}

BranchAndBound::State TreeTeam::run(Ticks allowance) {
  const Ticks start = budget_.spent();
  if (helpers_.empty()) {
    const bool was_started = leader_.nodes() > 0;
    const BranchAndBound::State state = leader_.run(allowance);
    if (was_started) solo_ticks_ += budget_.spent() - start;
    if (state == BranchAndBound::State::paused && solo_ticks_ > ticks_before_helpers &&
        leader_.open_nodes() >= nodes_before_helpers) {
      bound_ = leader_.bound();
      while (count(helpers_) + 1 < budget_.threads())
        helpers_.push_back(std::make_unique<Helper>(leader_, incumbent_, budget_));
    }
    return state;
  }
  for (Ticks done = 0; done == 0 || done < allowance; done += round_ticks) {
    if (run_round()) return BranchAndBound::State::finished;
  }
  return BranchAndBound::State::paused;
}

/// Returns true if no member has a node left.
bool TreeTeam::run_round() {
  const std::size_t size = helpers_.size() + 1;
  pool_solutions();
  for (std::size_t k = 0; k < size; ++k) member(k).share_nodes_with(member((k + 1) % size));
  try {
    for_each_index(size, static_cast<int>(size),
                   [&](std::size_t k) { member(k).run(round_ticks); });
  } catch (const Stopped&) {
    pool_solutions();
    throw;
  }
  pool_solutions();

  std::optional<Rational> least;
  for (std::size_t k = 0; k < size; ++k) {
    if (member(k).open_nodes() == 0) continue;
    const Rational own = *member(k).bound();
    if (!least || own < *least) least = own;
  }
  if (least) bound_ = least;
  return !least;
}

void TreeTeam::pool_solutions() {
  const auto pass_on = [](const Incumbent& from, Incumbent& to) {
    if (from.value() && (!to.value() || *from.value() < *to.value())) to.offer(from.point());
  };
  for (const auto& helper : helpers_) {
    pass_on(helper->incumbent, incumbent_);
    budget_.progress().nodes += std::exchange(helper->budget.progress().nodes, 0);
  }
  for (const auto& helper : helpers_) pass_on(incumbent_, helper->incumbent);
}

std::optional<Rational> TreeTeam::bound() const {
  return helpers_.empty() ? leader_.bound() : bound_;
}

}  // namespace gnomon
