#include "sensitivity/costs/corner_search.hpp"

#include <algorithm>
#include <cmath>

#include "sensitivity/costs/exact_candidate.hpp"

namespace gnomon {
namespace {

constexpr int short_t_bits = 44;

/// Costs within this share of the current solution's may tie with it. That only sends a node to
/// exact numbers.
constexpr int tie_share_bits = 26;

/// With a wider margin than this, doubles cannot tell one step of a whole cost from a tie.
constexpr int whole_steps_margin = 32;

/// So many leaves are as quickly solved as the root.
constexpr std::size_t few_leaves = 4;

/// At least t, and with few digits.
Rational shortened_upward(const Rational& t) {
  if (bit_length(t.denominator()) <= short_t_bits) return t;
  const int shift = short_t_bits + bit_length(t.denominator()) - bit_length(t.numerator());
  const Integer denominator = shifted(1, std::max(shift, 0));
  return {(t * denominator).ceil(), denominator};
}

}  // namespace

CornerSearch::CornerSearch(const SharedRoot& root, const KeptTree& kept,
                           const Techniques& techniques, Budget& budget)
    : root_(root),
      kept_(kept),
      techniques_(techniques),
      budget_(budget),
      domain_(root.program(),
              techniques.propagation ? Propagation::integer_columns : Propagation::none, budget),
      tree_(domain_),
      kept_nodes_{DecisionTree::root},
      relaxation_(root.program(), *root.basis(), budget, techniques.kernel),
      brancher_(count(root.program().columns), techniques.strong_branching, budget),
      blind_brancher_(count(root.program().columns), false, budget) {
  brancher_.copy_pseudocosts(kept.brancher());
  for (const auto& [parent, decision] : std::span(kept.nodes()).subspan(1))
    kept_nodes_.push_back(tree_.add_child(kept_nodes_[parent], decision));
}

bool CornerSearch::settle(RatioProblem& problem, SolutionPool& pool, Ticks allowance) {
  const Ticks end = budget_.spent() + allowance;
  problem_ = &problem;
  pool_ = &pool;
  aim();
  const std::optional<BoundChange> bound = problem.bound_on_candidates();
  if (!bound || (domain_.tighten(*bound) && domain_.propagate())) open_leaves();
  while (!open_.empty() && budget_.spent() < end) {
    const Open open = pop();
    const bool is_ruled_out = open.leaf != nullptr && leaf_test_->rules_out(*open.leaf);
    if (!is_ruled_out && tree_.visit(open.node)) process(open);
    release(open);
  }
  const bool is_settled = open_.empty();
  for (; !open_.empty(); open_.pop_back()) release(open_.back());
  has_branched_ = false;
  std::ignore = tree_.visit(DecisionTree::root);
  domain_.undo(0);
  return is_settled;
}

/// Opens the kept leaves that may hold a candidate, or the root alone if its relaxation settles
/// them.
void CornerSearch::open_leaves() {
  for (auto leaf = kept_.leaves().rbegin(); leaf != kept_.leaves().rend(); ++leaf) {
    if (leaf_test_->rules_out(*leaf)) continue;
    open_.push_back({kept_nodes_[leaf->node], leaf->basis, &*leaf, leaf_test_->soonest(*leaf)});
  }
  budget_.spend(20 * std::ssize(kept_.leaves()));
  if (open_.size() <= few_leaves) return;
  domain_.update(relaxation_);
  relaxation_.simplex().move_to(*root_.basis());
  last_basis_.reset();
  if (relaxation_.solve(cutoff_) != Verdict::open) {
    open_.clear();
  } else if (relaxation_.cost() > tie_from_) {
    open_ = {{DecisionTree::root, std::make_shared<const Basis>(relaxation_.simplex().basis())}};
  }
}

void CornerSearch::release(const Open& open) {
  if (open.leaf == nullptr) tree_.release(open.node);
}

/// Sets the costs and the cut-off. With no candidate yet, any solution with a lower slope will do:
/// a bound says so where it can, and otherwise the slope is the cost.
void CornerSearch::aim() {
  const CostPerturbation& delta = problem_->delta;
  const Line& current = problem_->current.cost;
  std::optional<Rational> to_beat;
  if (const std::optional<Corner>& corner = problem_->corner()) {
    const Rational t = shortened_upward(corner->t);
    relaxation_.set_costs(delta.costs_at(t));
    weight_ = t.denominator().to_double();
    to_beat = current.at(t) * t.denominator();
  } else if (problem_->bound_on_candidates()) {
    relaxation_.set_costs(delta.program.costs());
    weight_ = 1;
  } else {
    relaxation_.set_costs(delta.direction);
    weight_ = 0;
    to_beat = current.slope;
  }
  ++aim_;
  leaf_test_.emplace(*problem_);
  budget_.spend(2 * root_.program().nonzeros() + 40 * std::ssize(root_.program().columns));
  cutoff_ = {};
  tie_from_ = HUGE_VAL;
  if (!to_beat) return;
  const Integer margin = shifted(abs(to_beat->floor()), -tie_share_bits);
  if (relaxation_.program().has_integral_cost() && margin < whole_steps_margin &&
      !problem_->do_ties_matter()) {
    cutoff_ = Cutoff(*to_beat, true);
    return;
  }
  const Rational room = margin + Rational(1, 1024);
  cutoff_ = Cutoff(*to_beat + room, false);
  tie_from_ = (*to_beat - room).to_double();
}

/// Goes down while it can, and otherwise to the most promising node.
CornerSearch::Open CornerSearch::pop() {
  if (!std::exchange(has_branched_, false)) {
    budget_.spend(std::ssize(open_));
    const double soonest = std::ranges::min(open_, {}, &Open::overtakes_at).overtakes_at;
    const double goal = problem_->corner() ? problem_->corner()->t.to_double() : HUGE_VAL;
    if (open_.back().overtakes_at > (soonest + goal) / 2)
      std::swap(*std::ranges::min_element(open_, {}, &Open::overtakes_at), open_.back());
  }
  Open open = std::move(open_.back());
  open_.pop_back();
  return open;
}

void CornerSearch::process(const Open& open) {
  ++budget_.progress().nodes;
  domain_.update(relaxation_);
  if (open.basis != last_basis_) relaxation_.simplex().move_to(*open.basis);
  last_basis_.reset();
  Verdict verdict = relaxation_.solve(cutoff_);
  if (open.aim == aim_ && verdict != Verdict::infeasible) {
    const BoundChange& decision = tree_.decision(open.node);
    const double gain = Relaxation::gain(open.parent_cost, relaxation_.cost());
    brancher().record(decision.column, decision.side, open.distance, gain / std::max(weight_, 1.0));
  }
  for (; verdict == Verdict::open; verdict = relaxation_.solve(cutoff_)) {
    const Next next = examine();
    if (next == Next::close) return;
    if (next == Next::branch) return branch(open);
    domain_.update(relaxation_);
  }
}

/// Decides what to do with a node whose relaxation is solved and open.
CornerSearch::Next CornerSearch::examine() {
  node_cost_ = relaxation_.cost();
  node_overtakes_at_ = overtakes_at();
  relaxation_.find_fractional(fractional_);
  if (fractional_.empty() || node_cost_ > tie_from_) return decide_exactly();
  if (relaxation_.exact()) {
    split_ = brancher().most_promising(fractional_);
    return Next::branch;
  }

  if (!fix_by_reduced_costs()) return Next::close;
  const auto is_decided = [&](const Fractional& split) {
    return domain_.lower(split.column) > split.floor || domain_.upper(split.column) <= split.floor;
  };
  if (std::ranges::any_of(fractional_, is_decided)) return Next::solve_again;

  bool is_saved = false;
  const double weight = std::max(weight_, 1.0);
  const auto trial = [&](const BoundChange& child, int steps) {
    if (!std::exchange(is_saved, true)) relaxation_.begin_probes();
    Relaxation::Probe probe = relaxation_.probe(child, cutoff_, steps);
    probe.cost /= weight;
    return probe;
  };
  auto [split, closed] = brancher().choose(fractional_, node_cost_ / weight, trial);
  split_ = std::move(split);
  if (!closed) return Next::branch;
  const bool is_feasible =
      domain_.tighten(child_bound(split_, opposite(*closed))) && domain_.propagate();
  return is_feasible ? Next::solve_again : Next::close;
}

CornerSearch::Next CornerSearch::decide_exactly() {
  const CostPerturbation& delta = problem_->delta;
  Program program = relaxation_.program();
  ExactVertex vertex(program, relaxation_.simplex().basis(), budget_);
  if (move_to_better_candidate(*problem_, program, vertex, budget_) == Improvement::none)
    return Next::close;
  Point point = point_at(vertex, program, budget_);
  find_fractional(delta.program, point, fractional_);
  if (!fractional_.empty()) {
    split_ = brancher().most_promising(fractional_);
    return Next::branch;
  }
  const Plan plan = delta.plan_at(std::make_shared<const Point>(std::move(point)));
  if (!delta.program.is_solution(*plan.point, &budget_) || !problem_->offer(plan))
    throw std::logic_error("a search found a false candidate");
  pool_->add(plan);
  aim();
  return Next::solve_again;
}

/// Returns false if no solution of interest is left.
bool CornerSearch::fix_by_reduced_costs() {
  if (!cutoff_ || !techniques_.reduced_cost_fixing) return true;
  relaxation_.prover().reaches(cutoff_.grains(), reaches_);
  for (const auto& [j, side, bound] : reaches_) {
    if (root_.program().columns[j].integer && !domain_.tighten({j, side, bound})) return false;
  }
  return domain_.propagate();
}

/// Good candidates differ little from the current solution, so its side comes first.
void CornerSearch::branch(const Open& open) {
  const Rational& current_plan = (*problem_->current.point)[split_.column];
  const Side first = current_plan > split_.floor ? Side::lower : Side::upper;
  last_basis_ = std::make_shared<const Basis>(relaxation_.simplex().basis());
  for (const Side side : {opposite(first), first}) {
    open_.push_back({tree_.add_child(open.node, child_bound(split_, side)), last_basis_, nullptr,
                     node_overtakes_at_, node_cost_, child_distance(split_, side), aim_});
  }
  has_branched_ = true;
}

double CornerSearch::overtakes_at() const {
  const Line& current = problem_->current.cost;
  double cost = 0;
  double gain = current.slope.to_double();
  for (int j = 0; j < count(root_.program().columns); ++j)
    cost += root_.program().columns[j].cost.to_double() * relaxation_.value(j);
  for (const auto& [j, rate] : problem_->delta.direction)
    gain -= rate.to_double() * relaxation_.value(j);
  const double t = (cost - current.intercept.to_double()) / gain;
  return gain > 0 && std::isfinite(t) ? t : 0;
}

}  // namespace gnomon
