#include "sensitivity/costs/corner_search.hpp"

#include <algorithm>
#include <cmath>

#include "base/control/effort.hpp"
#include "sensitivity/costs/corner_solves.hpp"
#include "sensitivity/costs/exact_candidate.hpp"

namespace gnomon {
namespace {

constexpr int short_t_bits = 44;

/// Costs within this share of the current solution's may tie with it. That only sends a node to
/// exact numbers.
constexpr int tie_share_bits = 26;

/// With a wider margin than this, doubles cannot tell one step of a whole cost from a tie.
constexpr int whole_steps_margin = 32;

/// At least t, and with few digits.
Rational shortened_upward(const Rational& t) {
  if (bit_length(t.denominator()) <= short_t_bits) return t;
  const int shift = short_t_bits + bit_length(t.denominator()) - bit_length(t.numerator());
  const Integer denominator = shifted(1, std::max(shift, 0));
  return {(t * denominator).ceil(), denominator};
}

}  // namespace

CornerSearch::CornerSearch(const CostCover& cover, const Techniques& techniques, Budget& budget)
    : shared_(cover), techniques_(techniques), budget_(budget), credit_(effort::failures_forgiven) {
  if (cover.cover())
    cover.cover()->prepare(lp_.emplace(cover.cover()->program(), techniques, budget));
}

void CornerSearch::trace(const CostPerturbation& delta, Plan current, SolutionPool& pool,
                         const OnCorner& on_corner) {
  pool_ = &pool;
  while (true) {
    RatioProblem problem(delta, std::move(current));
    std::optional<Corner> corner = next_corner(problem);
    if (!on_corner(corner)) return;
    current = std::move(*corner->beyond);
  }
}

std::optional<Corner> CornerSearch::next_corner(RatioProblem& problem) {
  if (problem.delta.is_steepest(problem.current)) return std::nullopt;
  pool_->enter(problem, budget_);
  if (lp_ && credit_ > 0) {
    const bool is_settled = settle(problem);
    credit_ += is_settled ? 1 : -1;
    if (is_settled && shared_.holds_all_candidates(problem, budget_)) return problem.corner();
  }
  return corner_by_solves(problem, *pool_, techniques_, budget_);
}

/// Says whether it has proven, within its allowance, that the box holds no better candidate.
bool CornerSearch::settle(RatioProblem& problem) {
  const Ticks end = budget_.spent() + shared_.allowance();
  problem_ = &problem;
  open_.clear();
  has_branched_ = false;
  lp_->reset(shared_.cover()->program());
  aim();
  const std::optional<BoundChange> bound = problem.bound_on_candidates();
  if (!bound || lp_->tighten({{*bound}})) open_leaves();
  lp_->settle_root();
  while (!open_.empty() && budget_.spent() < end) {
    const Open open = pop();
    const bool is_ruled_out = open.leaf != nullptr && leaf_test_->rules_out(*open.leaf);
    if (!is_ruled_out && lp_->visit(open.node.path)) process(open);
  }
  return open_.empty();
}

/// Opens the leaves that may hold a candidate, or the root alone if its relaxation settles them.
void CornerSearch::open_leaves() {
  for (const CostLeaf& leaf : shared_.leaves()) {
    if (!leaf_test_->rules_out(leaf))
      open_.push_back({leaf.node, &leaf, leaf_test_->soonest(leaf)});
  }
  budget_.spend(20 * std::ssize(shared_.leaves()));
  if (open_.size() <= effort::few_leaves) return;
  Relaxation& relaxation = lp_->updated();
  relaxation.warm_start(shared_.cover()->root_basis());
  if (relaxation.solve(cutoff_) != Verdict::open) {
    open_.clear();
  } else if (relaxation.cost() > tie_from_) {
    open_ = {{{nullptr, relaxation.basis()}}};
  }
}

/// Sets the costs and the cut-off. With no candidate yet, any solution with a lower slope will do:
/// a bound says so where it can, and otherwise the slope is the cost.
void CornerSearch::aim() {
  const CostPerturbation& delta = problem_->delta;
  const Line& current = problem_->current.cost;
  Relaxation& relaxation = lp_->relaxation();
  std::optional<Rational> to_beat;
  if (const std::optional<Corner>& corner = problem_->corner()) {
    const Rational t = shortened_upward(corner->t);
    relaxation.set_costs(delta.costs_at(t));
    lp_->brancher().set_cost_unit(t.denominator().to_double());
    to_beat = current.at(t) * t.denominator();
  } else if (problem_->bound_on_candidates()) {
    relaxation.set_costs(delta.program.costs());
    lp_->brancher().set_cost_unit(1);
  } else {
    relaxation.set_costs(delta.direction);
    lp_->brancher().set_cost_unit(0);
    to_beat = current.slope;
  }
  for (Open& open : open_) open.node.distance = 0;
  leaf_test_.emplace(*problem_);
  budget_.spend(2 * relaxation.program().nonzeros() +
                40 * std::ssize(relaxation.program().columns));
  cutoff_ = {};
  tie_from_ = HUGE_VAL;
  if (!to_beat) return;
  const Integer margin = shifted(abs(to_beat->floor()), -tie_share_bits);
  if (relaxation.program().has_integral_cost() && margin < whole_steps_margin &&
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
    Open& soonest = *std::ranges::min_element(open_, {}, &Open::overtakes_at);
    const double goal = problem_->corner() ? problem_->corner()->t.to_double() : HUGE_VAL;
    if (open_.back().overtakes_at > (soonest.overtakes_at + goal) / 2)
      std::swap(soonest, open_.back());
  }
  Open open = std::move(open_.back());
  open_.pop_back();
  return open;
}

void CornerSearch::process(const Open& open) {
  const auto split =
      lp_->process(open.node, cutoff_, [&](const std::vector<Fractional>& fractional) {
        return fractional.empty() || lp_->relaxation().cost() > tie_from_ ? decide_exactly(open)
                                                                          : Next::branch;
      });
  if (split) branch(open, *split);
}

CornerSearch::Next CornerSearch::decide_exactly(const Open& open) {
  const CostPerturbation& delta = problem_->delta;
  Program program = lp_->relaxation().program();
  ExactVertex vertex(program, *lp_->relaxation().basis(), budget_);
  if (move_to_better_candidate(*problem_, program, vertex, budget_) == Improvement::none)
    return Next::close;
  Point point = point_at(vertex, program, budget_);
  std::vector<Fractional> fractional;
  find_fractional(delta.program, point, fractional);
  if (!fractional.empty()) {
    branch(open, lp_->brancher().most_promising(fractional));
    return Next::close;
  }
  const Plan plan = delta.plan_at(std::make_shared<const Point>(std::move(point)));
  if (!delta.program.is_solution(*plan.point, &budget_) || !problem_->offer(plan))
    throw std::logic_error("a search found a false candidate");
  pool_->add(plan);
  aim();
  return Next::solve_again;
}

/// Good candidates differ little from the current solution, so its side comes first.
void CornerSearch::branch(const Open& open, const Fractional& split) {
  const bool is_above = (*problem_->current.point)[split.column] > split.floor;
  const double t = overtakes_at();
  for (Node& child : lp_->children(open.node.path, split, is_above ? Side::lower : Side::upper))
    open_.push_back({std::move(child), nullptr, t});
  has_branched_ = true;
}

double CornerSearch::overtakes_at() {
  const Line& current = problem_->current.cost;
  double cost = 0;
  double gain = current.slope.to_double();
  const std::vector<Column>& columns = problem_->delta.program.columns;
  for (int j = 0; j < count(columns); ++j)
    cost += columns[j].cost.to_double() * lp_->relaxation().value(j);
  for (const auto& [j, rate] : problem_->delta.direction)
    gain -= rate.to_double() * lp_->relaxation().value(j);
  const double t = (cost - current.intercept.to_double()) / gain;
  return gain > 0 && std::isfinite(t) ? t : 0;
}

}  // namespace gnomon
