#include "sensitivity/curve/parametric_node_lp.hpp"

#include <cassert>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "sensitivity/curve/moving_rows.hpp"

namespace gnomon {
namespace {

using State = ParametricSimplex::State;

}  // namespace

ParametricNodeLp::ParametricNodeLp(const LeafCover& cover, const Techniques& techniques,
                                   Budget& budget)
    : cover_(cover),
      budget_(budget),
      lp_({cover.program().columns, {}}, techniques, budget),
      exact_(cover.program(), *cover.root_basis(), techniques.kernel, budget),
      rounding_(cover.program()),
      exact_leaves_(cover.leaves().size()) {
  cover.prepare(lp_);
}

void ParametricNodeLp::pose(const ParametricProblem& problem) {
  assert(!problem.range.end.is_infinite && problem.unit > 0);
  problem_ = &problem;
  axis_ = problem.incumbent.envelope().axis();
  lp_.brancher().set_reliability(problem.looks_ahead ? effort::careful_reliability
                                                     : effort::hasty_reliability);
  is_feasible_.reset();
  recent_duals_.clear();
  lp_.relaxation().set_move(problem.move);
}

void ParametricNodeLp::refresh(const Position& from) {
  const ParametricProblem& problem = *problem_;
  rounded_ = {problem.incumbent.envelope(), {from, problem.range.end}, [&](const Line& known) {
                const Line cost = known - problem.offset - Line{problem.has_integral_costs ? 1 : 0};
                return problem.unit == 1
                           ? cost
                           : Line{cost.intercept / problem.unit, cost.slope / problem.unit};
              }};
}

ParametricNode ParametricNodeLp::node_for(int leaf, bool exactly) {
  const auto& [path, basis, bound, seems_to_tie] = cover_.leaves()[leaf];
  ParametricNode node{.node = {path, basis}, .span = problem_->range, .untried = &bound};
  learn(node, bound);
  if (!exactly || !seems_to_tie) return node;
  std::shared_ptr<const ExactBasis> exact = exact_leaves_[leaf];
  if (!exact) {
    Box box = box_of(cover_.program());
    for (const Decision* step = path.get(); step != nullptr; step = step->parent.get()) {
      const auto& [j, side, end] = step->change;
      if (box[j].is_tightened_by(side, end)) box[j][side] = end;
    }
    exact = exact_.exact_basis(std::move(box), *basis);
    kept_variables_ += basis->size();
    if (kept_variables_ <= effort::most_kept_variables) exact_leaves_[leaf] = exact;
  }
  node.exact_floor = exact->cost(*problem_->move);
  return node;
}

std::array<ParametricNode, 2> ParametricNodeLp::children(const ParametricNode& parent,
                                                         const Fractional& split) {
  const auto child = [&](Node& node) {
    node.basis = parent.node.basis;
    if (was_exact_) node.distance = 0;
    return ParametricNode{std::move(node), parent.span, parent.floor, parent.exact_floor};
  };
  auto [later, first] = lp_.children(parent.node.path, split, split.nearer());
  return {child(later), child(first)};
}

double ParametricNodeLp::known_cost(const Position& position, double t) const {
  const Segment* known = problem_->incumbent.envelope().stretch_from(position).segment;
  if (known == nullptr) return HUGE_VAL;
  return (near_at(known->cost, t) - near_at(problem_->offset, t)) / near_value(problem_->unit);
}

Span ParametricNodeLp::first_open(const ParametricNode& node, const Span& span) const {
  if (span.is_empty()) return span;
  if (!node.exact_floor) return rounded_.first_open(span, node.floor);
  budget_.spend(10 * exact_operation_ticks);
  const auto& [intercept, slope] = *node.exact_floor;
  const ParametricProblem& problem = *problem_;
  const Line floor{problem.offset.intercept + problem.unit * intercept,
                   problem.offset.slope + problem.unit * slope};
  return problem.incumbent.envelope().first_beaten(span, floor, problem.has_integral_costs);
}

bool ParametricNodeLp::is_open_at(const ParametricNode& node, const Rational& t) const {
  return !first_open(node, axis_.closed(t, t).within(node.span)).is_empty();
}

bool ParametricNodeLp::is_open_from(const ParametricNode& node, const Position& position) const {
  const Span open = first_open(node, node.span.within({position, Position::infinity()}));
  return !open.is_empty() && open.begin == position;
}

void ParametricNodeLp::learn(ParametricNode& node, const DualBound& bound) {
  const SafeLine line = lp_.relaxation().along_move(bound);
  if (!std::isfinite(line.base)) return;
  if (bound.is_ray) {
    node.span = left_by_ray(node.span, line, axis_);
  } else {
    node.floor = line;
    node.exact_floor.reset();
  }
}

std::optional<Fractional> ParametricNodeLp::solve(ParametricNode& node,
                                                  const std::optional<Rational>& t,
                                                  Branching branching) {
  const Position begin = node.span.begin;
  if (!visit(node)) return std::nullopt;
  if (node.simplex && t) {
    // A node that holds the envelope's own solution goes on from piece to piece.
    node.simplex->go_to(begin.t, begin.is_after ? 1 : 0);
    const bool is_near = node.simplex->solve(HybridLp::most_exact_pivots) != State::pivoting;
    if (is_near && !solve_exactly(node, begin)) return std::nullopt;
    node.simplex.reset();
  }
  if (t) return solve_in_doubles(node, *t, branching);
  if (!node.simplex) start_simplex(node);
  return solve_exactly(node, begin);
}

/// Returns false if the node's bounds alone close the start of its span.
bool ParametricNodeLp::visit(ParametricNode& node) {
  if (!is_feasible_) {
    is_feasible_ =
        propagate_over(problem_->range, axis_, *problem_->move, cover_.without_cuts(), lp_);
    budget_.spend(20 * cover_.program().nonzeros());
  }
  if (!*is_feasible_ || !lp_.visit(node.node.path)) {
    node.span = {};
    return false;
  }
  if (!node.simplex && try_recent_duals(node)) return false;
  const DualBound* before = std::exchange(node.untried, nullptr);
  if (before == nullptr || before->multipliers.empty()) return true;
  const DualBound stronger = lp_.updated().dual_bound(before->multipliers, before->is_ray);
  if (!(stronger.base > before->base + tie_margin(before->base))) return true;
  const Position begin = node.span.begin;
  learn(node, stronger);
  return is_open_from(node, begin);
}

/// Nodes often tie for the same reason. Returns true if the exact duals of another close the start
/// of this one's span.
bool ParametricNodeLp::try_recent_duals(ParametricNode& node) {
  if (recent_duals_.empty()) return false;
  const double t = near_value(node.span.begin.t);
  const double target = known_cost(node.span.begin, t);
  const auto change_of = [&](const ExactBasis::IntegerPrice& price) {
    return lp_.domain().bound(price.column, price.rate > 0 ? Side::lower : Side::upper) -
           price.value;
  };
  for (auto duals = recent_duals_.begin(); duals != recent_duals_.end(); ++duals) {
    double near_cost = near_at(duals->cost, t);
    for (const auto& price : duals->prices)
      near_cost += price.near_rate * change_of(price).to_double();
    if (std::isinf(target) || near_cost < target - tie_margin(target)) continue;
    ParametricNode trial{.node = {}, .span = node.span, .exact_floor = duals->cost};
    for (const auto& price : duals->prices)
      trial.exact_floor->intercept += price.rate * change_of(price);
    if (is_open_from(trial, node.span.begin)) continue;
    node.exact_floor = std::move(trial.exact_floor);
    std::rotate(recent_duals_.begin(), duals, std::next(duals));
    misses_of_recent_duals_ = 0;
    return true;
  }
  if (++misses_of_recent_duals_ > effort::most_misses_of_recent_duals) recent_duals_.clear();
  return false;
}

std::optional<Fractional> ParametricNodeLp::solve_in_doubles(ParametricNode& node,
                                                             const Rational& t,
                                                             Branching branching) {
  const double near_t = t.to_double();
  double target = known_cost(axis_.before(t), near_t);
  const double margin = std::isinf(target) ? 0 : tie_margin(target);
  const double step = problem_->has_integral_costs ? 1 / near_value(problem_->unit) : 0;
  if (margin < step / 4) target -= step - 2 * margin;

  // Over a range, steps past the target pay, as a higher line closes more of it.
  double cutoff = target + margin;
  if (!problem_->looks_ahead || problem_->range != axis_.closed(t, t))
    cutoff += std::abs(target - node.near_floor(near_t));
  if (!problem_->looks_ahead) node.node.basis.reset();
  const Hint hint = lp_.solve_at(node.node, near_t, cutoff);
  Relaxation& relaxation = lp_.relaxation();
  node.node = {node.node.path, relaxation.basis()};
  const DualBound bound = relaxation.dual_bound(hint);
  learn(node, bound);
  if (!is_open_at(node, t)) {
    Measurement::credit(budget_, Activity::node_lp);
    return std::nullopt;
  }

  if (hint == Hint::optimal && relaxation.cost() < target - margin) {
    if (const std::vector<Fractional> splits = rounding_.fractional(relaxation); !splits.empty()) {
      was_exact_ = false;
      if (branching == Branching::any) return splits.front();
      if (std::isfinite(relaxation.along_move(bound).base)) fix_by_reduced_costs(node);
      return lp_.brancher().choose_in_doubles(splits, relaxation, target);
    }
    if (step > 0 && !rounding_.has_shifted() &&
        problem_->incumbent.try_point(relaxation.rounded(), t))
      return std::nullopt;
    if (rounding_.has_shifted()) {
      ParametricSimplex fixed = exact_.from_doubles(rounding_.fixed_box(relaxation),
                                                    *node.node.basis, problem_->move, t, 0);
      if (exact_.solve_at(fixed, t, 0) == State::optimal) problem_->incumbent.follow(fixed, exact_);
    }
  }
  start_simplex(node);
  return solve_exactly(node, axis_.before(t));
}

/// The node's floor is the prover's last proof. The bounds hold for all of the node's span, and go
/// into its path so that they last while its children sleep.
void ParametricNodeLp::fix_by_reduced_costs(ParametricNode& node) {
  const double limit =
      node.floor.base + rounded_.headroom(node.floor, just_below(node.span.begin.t));
  const double grains = std::ceil(std::nextafter(limit, HUGE_VAL) * grains_per_unit);
  if (!std::isfinite(grains)) return;
  for (const BoundChange& change :
       lp_.reduced_cost_bounds(lp_.relaxation().prover(), nearest(grains)))
    node.node.path = extended(node.node.path, change);
}

void ParametricNodeLp::start_simplex(ParametricNode& node) {
  const auto start = exact_.exact_basis(box_of(lp_.updated().program()), *node.node.basis);
  node.simplex = std::make_shared<ParametricSimplex>(start, problem_->move);
  misses_of_recent_duals_ = 0;
  if (recent_duals_.size() == effort::most_recent_duals) recent_duals_.pop_back();
  recent_duals_.insert(recent_duals_.begin(), {node.simplex->cost(), start->integer_prices()});
}

/// Hands the node's solution to the incumbent. One that was found in a reduced program may lift to
/// other integers just past t than at t, so ever nearer points follow until they cover the
/// position.
void ParametricNodeLp::offer(const ParametricNode& node, const Position& position) {
  ParametricSimplex fixed = *node.simplex;
  fixed.fix_integers();
  problem_->incumbent.follow(fixed, exact_);
  if (!position.is_after || !is_open_from(node, position)) return;
  const Rational end = std::min(fixed.reach(1).value_or(node.span.end.t), node.span.end.t);
  for (Rational step = (end - position.t) / 2; is_open_from(node, position); step /= 2) {
    fixed.go_to(position.t + step, 0);
    problem_->incumbent.follow(fixed, exact_);
  }
}

/// Closes the node just past the position, or gives a split.
std::optional<Fractional> ParametricNodeLp::solve_exactly(ParametricNode& node,
                                                          const Position& position) {
  Measurement measurement(budget_, Activity::exact_lp);
  ParametricSimplex& simplex = *node.simplex;
  const int heading = position.is_after ? 1 : 0;
  simplex.go_to(position.t, heading);
  State state = State::pivoting;
  for (int pivots = 0; state == State::pivoting; ++pivots) {
    if (pivots == HybridLp::most_exact_pivots)
      simplex =
          exact_.from_doubles(simplex.box(), simplex.basis(), simplex.move(), position.t, heading);
    node.exact_floor = simplex.cost();
    if (!is_open_from(node, position)) break;
    state = simplex.step();
  }
  if (state == State::infeasible)
    node.span = axis_.where_positive(node.span, Line{} - simplex.miss(), true);
  if (state == State::optimal) {
    if (std::optional<Fractional> split = simplex.split()) {
      node.node.basis = std::make_shared<const Basis>(simplex.basis());
      was_exact_ = true;
      return split;
    }
    offer(node, position);
  }
  measurement.gain();
  return std::nullopt;
}

}  // namespace gnomon
