#include "mip/search/branch_and_bound.hpp"

#include <algorithm>
#include <cassert>

namespace gnomon {
namespace {

/// Dives get one tick for this many of the tree's.
constexpr int tree_ticks_per_dive_tick = 20;

/// What one dive may take before it hurries.
constexpr Ticks least_dive_ticks = 20'000'000;
constexpr int dive_ticks_per_root_tick = 2;
constexpr int blind_dive_allowances = 6;  ///< While there is no solution at all.

/// A column is probed once each way, and once more for each time that the tree has taken this long.
constexpr Ticks ticks_per_reliability = 100'000'000;
constexpr Ticks most_reliability = 8;

/// Rounding up leads to a solution sooner than rounding down.
constexpr double least_fraction_to_go_up = 0.3;

constexpr std::size_t few_nodes = 16;

}  // namespace

BranchAndBound::BranchAndBound(Reduction reduction, Settings settings, Incumbent& incumbent,
                               Budget& budget)
    : reduction_(std::move(reduction)),
      settings_(std::move(settings)),
      incumbent_(incumbent),
      budget_(budget),
      domain_(reduction_.program,
              settings_.techniques.propagation ? Propagation::integer_columns : Propagation::none,
              budget),
      tree_(domain_),
      brancher_(count(reduction_.program.columns), settings_.techniques.strong_branching, budget),
      heuristics_(reduction_.program, budget),
      conflicts_(domain_, count(reduction_.program.columns), brancher_, budget) {
  if (settings_.witness == nullptr) return;
  conflicts_.audit([this](const std::vector<BoundChange>& nogood) {
    settings_.witness->check_deduction(!settings_.witness->meets(nogood), cutoff_);
  });
}

BranchAndBound::BranchAndBound(BranchAndBound& primary, Incumbent& incumbent, Budget& budget)
    : BranchAndBound(primary.remainder(), primary.settings_, incumbent, budget) {
  settings_.techniques.restarts = false;
  Program with_cuts = reduction_.program;
  with_cuts.rows = primary.relaxation_->program().rows;
  relaxation_ =
      std::make_unique<Relaxation>(std::move(with_cuts), primary.relaxation_->simplex().basis(),
                                   budget, settings_.techniques.kernel);
  brancher_.copy_pseudocosts(primary.brancher_);
  root_ticks_ = primary.root_ticks_;
  root_proof_ = primary.root_proof_;
  least_bound_ = primary.least_bound_;
  cuts_ = primary.cuts_;
}

void BranchAndBound::share_with(BranchAndBound& other) {
  brancher_.pool_pseudocosts(other.brancher_);
  conflicts_.nogoods().teach(other.conflicts_.nogoods());
  const bool is_short = other.open_nodes() < std::min(open_nodes() / 2, few_nodes);
  if (!is_short && (open_nodes() < few_nodes || *other.least_bound_ <= *least_bound_)) return;
  for (OpenNode& open : queue_.spare()) {
    tree_.release(std::exchange(open.node, other.tree_.copy(tree_, open.node)));
    other.queue_.take(std::move(open));
    other.least_bound_ = other.queue_.least_bound();
  }
}

BranchAndBound::State BranchAndBound::run(Ticks allowance) {
  const bool is_waiting = !relaxation_ && has_many_columns();
  const Ticks end = budget_.spent() + (is_waiting ? 0 : allowance);
  update_cutoff();
  if (!relaxation_ && !solve_root()) return State::finished;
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
    if (!cutoff_.excludes_grains(open.bound) && tree_.visit(open.node)) process(open);
    tree_.release(open.node);
    tree_ticks_ += budget_.spent() - before;
  }
  queue_ = {};
  return State::finished;
}

void BranchAndBound::process(const OpenNode& open) {
  assert(open.bound >= *least_bound_);
  ++nodes_;
  ++budget_.progress().nodes;
  node_bound_ = open.bound;
  brancher_.set_reliability(
      static_cast<int>(std::min(most_reliability, 1 + tree_ticks_ / ticks_per_reliability)));
  domain_.update(*relaxation_);
  if (open.basis && open.basis != last_basis_) relaxation_->simplex().move_to(*open.basis);
  last_basis_.reset();
  Verdict verdict = relaxation_->solve(cutoff_);
  if (open.node != DecisionTree::root) {
    const BoundChange& decision = tree_.decision(open.node);
    brancher_.record_inferences(decision.column, decision.side, tree_.last_deductions());
    if (verdict != Verdict::infeasible)
      brancher_.record(decision.column, decision.side, open.distance,
                       Relaxation::gain(open.parent_cost, relaxation_->cost()));
  }
  for (;;) {
    Witness* const witness = settings_.witness;
    const bool is_watched = witness != nullptr && witness->is_inside(domain_);
    if (is_watched) witness->check_bound(*relaxation_, verdict, cutoff_);
    if (verdict != Verdict::open) return conflicts_.learn_from(*relaxation_, verdict, cutoff_);
    const Next next = examine();
    if (is_watched)
      witness->check_deduction(next != Next::close && witness->is_inside(domain_), cutoff_);
    if (next == Next::close) return;
    if (next == Next::branch) return branch(open);
    domain_.update(*relaxation_);
    verdict = relaxation_->solve(cutoff_);
  }
}

/// Decides what to do with a node whose relaxation is solved and open.
BranchAndBound::Next BranchAndBound::examine() {
  node_bound_ = std::max(node_bound_, relaxation_->bound());
  node_cost_ = relaxation_->cost();
  relaxation_->find_fractional(fractional_);
  if (fractional_.empty() && settle_integral() == Next::close) return Next::close;

  offer(heuristics_.round(fractional_, *relaxation_, cutoff_));
  if (cutoff_.excludes_grains(node_bound_)) return Next::close;
  if (!relaxation_->exact() && !fix_by_reduced_costs(relaxation_->prover())) return Next::close;
  const auto is_decided = [&](const Fractional& split) {
    return domain_.lower(split.column) > split.floor || domain_.upper(split.column) <= split.floor;
  };
  if (std::ranges::any_of(fractional_, is_decided)) return Next::solve_again;

  if (settings_.last_column_first) {
    split_ = fractional_.back();
    return Next::branch;
  }
  auto [split, closed] = brancher_.choose(fractional_, *relaxation_, cutoff_);
  split_ = std::move(split);
  if (!closed) return Next::branch;
  const bool feasible =
      domain_.tighten(child_bound(split_, opposite(*closed))) && domain_.propagate();
  return feasible ? Next::solve_again : Next::close;
}

/// The solution seems integral. Closes the node with proof, or finds what is fractional after all.
BranchAndBound::Next BranchAndBound::settle_integral() {
  if (!relaxation_->exact()) {
    if (reduction_.program.has_integral_cost()) {
      offer(relaxation_->completed(relaxation_->rounded()));
      if (cutoff_.excludes_grains(node_bound_)) return Next::close;
    }
    if (relaxation_->solve_exactly(cutoff_) != Verdict::open) return Next::close;
    relaxation_->find_fractional(fractional_);
    if (!fractional_.empty()) {
      // What is fractional is nearly whole, so rounding it may well give a solution.
      if (!reduction_.program.has_integral_cost())
        offer(relaxation_->completed(relaxation_->rounded()));
      return cutoff_.excludes(relaxation_->exact()->cost) ? Next::close : Next::branch;
    }
  }
  offer(relaxation_->exact()->point);
  return Next::close;
}

/// Returns false if no solution of interest is left.
bool BranchAndBound::fix_by_reduced_costs(const Prover& prover) {
  if (!cutoff_ || !settings_.techniques.reduced_cost_fixing) return true;
  prover.reaches(cutoff_.grains(), reaches_);
  for (const auto& [j, side, bound] : reaches_) {
    if (reduction_.program.columns[j].integer && !domain_.tighten({j, side, bound})) return false;
  }
  return domain_.propagate();
}

void BranchAndBound::branch(const OpenNode& open) {
  // Each child is smaller than its parent, so the tree is finite.
  assert(domain_.lower(split_.column) <= split_.floor &&
         split_.floor < domain_.upper(split_.column));
  if (open.node == DecisionTree::root) settle_root();
  Side first = split_.fraction >= 0.5 ? Side::lower : Side::upper;
  if (!settings_.last_column_first && split_.fraction >= least_fraction_to_go_up)
    first = Side::lower;
  if (!settings_.last_column_first)
    last_basis_ = std::make_shared<const Basis>(relaxation_->simplex().basis());
  for (const Side side : {opposite(first), first}) {
    queue_.push({tree_.add_child(open.node, child_bound(split_, side)), node_bound_, node_cost_,
                 child_distance(split_, side), last_basis_});
  }
  if (!queue_.has_jumped()) return;
  if (open.node != DecisionTree::root) recent_values_ = relaxation_->values();
  dive_if_due();
}

void BranchAndBound::dive_if_due() {
  if (!settings_.techniques.heuristics || dive_ticks_ * tree_ticks_per_dive_tick >= tree_ticks_)
    return;
  const Ticks before = budget_.spent();
  dive();
  last_basis_.reset();
  dive_ticks_ += budget_.spent() - before;
}

void BranchAndBound::dive() {
  const Ticks allowance = least_dive_ticks + dive_ticks_per_root_tick * root_ticks_ +
                          tree_ticks_ / tree_ticks_per_dive_tick;
  offer(heuristics_.dive(domain_, *relaxation_, brancher_, cutoff_,
                         cutoff_ ? allowance : blind_dive_allowances * allowance));
}

void BranchAndBound::offer(std::optional<Point> point) {
  if (!point || cutoff_.excludes(reduction_.program.cost_at(*point))) return;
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
