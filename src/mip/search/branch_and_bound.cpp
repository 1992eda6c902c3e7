#include "mip/search/branch_and_bound.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

/// Rounding up leads to a solution sooner than rounding down.
constexpr double least_fraction_to_go_up = 0.3;

}  // namespace

BranchAndBound::BranchAndBound(Reduction reduction, Settings settings, Incumbent& incumbent,
                               Budget& budget)
    : reduction_(std::move(reduction)),
      settings_(std::move(settings)),
      incumbent_(incumbent),
      budget_(budget),
      lp_(reduction_.program, settings_.techniques, budget),
      heuristics_(reduction_.program, budget) {
  if (settings_.last_column_first) lp_.brancher().always_take_last_column();
  if (settings_.witness != nullptr) lp_.watch(*settings_.witness, cutoff_);
}

BranchAndBound::BranchAndBound(BranchAndBound& primary, Incumbent& incumbent, Budget& budget)
    : BranchAndBound(primary.remainder(), primary.settings_, incumbent, budget) {
  settings_.techniques.restarts = false;
  Program with_cuts = reduction_.program;
  with_cuts.rows = primary.lp_.relaxation().program().rows;
  lp_.load(std::move(with_cuts), primary.lp_.relaxation().simplex().basis());
  lp_.brancher().copy_pseudocosts(primary.lp_.brancher());
  root_ticks_ = primary.root_ticks_;
  root_proof_ = primary.root_proof_;
  least_bound_ = primary.least_bound_;
  cuts_ = primary.cuts_;
}

void BranchAndBound::share_with(BranchAndBound& other) {
  lp_.brancher().pool_pseudocosts(other.lp_.brancher());
  lp_.conflicts().nogoods().teach(other.lp_.conflicts().nogoods());
  const bool is_short = other.open_nodes() < std::min(open_nodes() / 2, effort::few_nodes);
  if (!is_short && (open_nodes() < effort::few_nodes || *other.least_bound_ <= *least_bound_))
    return;
  for (OpenNode& open : queue_.spare()) {
    other.queue_.take(std::move(open));
    other.least_bound_ = other.queue_.least_bound();
  }
}

BranchAndBound::State BranchAndBound::run(Ticks allowance) {
  const bool is_waiting = !lp_.is_loaded() && has_many_columns();
  const Ticks end = budget_.spent() + (is_waiting ? 0 : allowance);
  update_cutoff();
  if (!lp_.is_loaded() && !solve_root()) return State::finished;
  while (!queue_.empty()) {
    if (root_version_ != cutoff_version_) {
      if (!tighten_root()) break;
      if (has_shrunk()) return State::shrunk;
    }
    if (!cuts_ && !is_waiting) {
      if (!cut_root()) break;
      continue;
    }
    if (budget_.spent() >= end) return is_undercut() ? State::undercut : State::paused;
    const Ticks before = budget_.spent();
    const OpenNode open = queue_.pop(cutoff_);
    least_bound_ = queue_.least_bound();
    if (cutoff_.excludes_grains(*least_bound_)) break;
    if (!cutoff_.excludes_grains(open.bound) && lp_.visit(open.node.path)) process(open);
    tree_ticks_ += budget_.spent() - before;
  }
  queue_ = {};
  return State::finished;
}

void BranchAndBound::process(const OpenNode& open) {
  assert(open.bound >= *least_bound_);
  ++nodes_;
  node_bound_ = open.bound;
  lp_.brancher().set_reliability(static_cast<int>(
      std::min(effort::most_reliability, 1 + tree_ticks_ / effort::ticks_per_reliability)));
  const std::optional<Fractional> split =
      lp_.process(open.node, cutoff_,
                  [this](std::vector<Fractional>& fractional) { return examine(fractional); });
  if (!split) return;

  const bool goes_up = !settings_.last_column_first && split->fraction >= least_fraction_to_go_up;
  for (Node& child :
       lp_.children(open.node.path, *split, goes_up ? Side::lower : split->nearer())) {
    // In lattice coordinates any basis is as near as the parent's.
    if (settings_.last_column_first) child.basis.reset();
    queue_.push({std::move(child), node_bound_});
  }
  if (!queue_.has_jumped()) return;
  if (open.node.path) recent_values_ = lp_.relaxation().values();
  dive_if_due();
}

BranchAndBound::Next BranchAndBound::examine(std::vector<Fractional>& fractional) {
  node_bound_ = std::max(node_bound_, lp_.relaxation().bound());
  if (fractional.empty() && settle_integral(fractional) == Next::close) return Next::close;
  offer(heuristics_.round(fractional, lp_.relaxation(), cutoff_), Activity::rounding);
  return cutoff_.excludes_grains(node_bound_) ? Next::close : Next::branch;
}

/// The solution seems integral. Closes the node with proof, or finds what is fractional after all.
BranchAndBound::Next BranchAndBound::settle_integral(std::vector<Fractional>& fractional) {
  Relaxation& relaxation = lp_.relaxation();
  const auto offer_rounded = [&] {
    offer(relaxation.completed(relaxation.rounded()), Activity::rounding);
  };
  if (!relaxation.exact()) {
    const bool has_integral_cost = reduction_.program.has_integral_cost();
    if (has_integral_cost) offer_rounded();
    if (cutoff_.excludes_grains(node_bound_) || relaxation.solve_exactly(cutoff_) != Verdict::open)
      return Next::close;
    relaxation.find_fractional(fractional);
    if (!fractional.empty()) {
      // What is fractional is nearly whole, so rounding it may well give a solution.
      if (!has_integral_cost) offer_rounded();
      return cutoff_.excludes(relaxation.exact()->cost) ? Next::close : Next::branch;
    }
  }
  offer(relaxation.exact()->point, Activity::rounding);
  return Next::close;
}

void BranchAndBound::dive_if_due() {
  if (!settings_.techniques.heuristics ||
      dive_ticks_ * effort::tree_ticks_per_dive_tick >= tree_ticks_)
    return;
  const Ticks before = budget_.spent();
  dive();
  dive_ticks_ += budget_.spent() - before;
}

void BranchAndBound::dive() {
  const Ticks allowance = effort::least_dive_ticks +
                          effort::dive_ticks_per_root_tick * root_ticks_ +
                          tree_ticks_ / effort::tree_ticks_per_dive_tick;
  offer(heuristics_.dive(lp_, cutoff_,
                         cutoff_ ? allowance : effort::blind_dive_allowances * allowance),
        Activity::diving);
}

void BranchAndBound::offer(std::optional<Point> point, Activity source) {
  if (!point || cutoff_.excludes(reduction_.program.cost_at(*point))) return;
  Measurement::credit(budget_, source);
  incumbent_.offer(reduction_.lift(std::move(*point)));
  update_cutoff();
}

void BranchAndBound::update_cutoff() {
  if (cutoff_version_ == incumbent_.version()) return;
  cutoff_version_ = incumbent_.version();
  std::optional<Rational> target = incumbent_.value();
  if (settings_.ceiling && (!target || *settings_.ceiling < *target)) target = settings_.ceiling;
  const Program& program = reduction_.program;
  if (target) cutoff_ = Cutoff(program.cost_of(*target), program.has_integral_cost());
}

Rational BranchAndBound::root_bound() const {
  return reduction_.program.value_of(from_grains(root_bound_));
}

std::optional<Rational> BranchAndBound::bound() const {
  if (!least_bound_) return std::nullopt;
  const Program& program = reduction_.program;
  const Rational cost = from_grains(*least_bound_);
  const Rational value = program.value_of(program.has_integral_cost() ? cost.ceil() : cost);
  return settings_.ceiling ? std::min(value, *settings_.ceiling) : value;
}

}  // namespace gnomon
