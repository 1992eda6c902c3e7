#include "sensitivity/prices/node_solver.hpp"

#include <cmath>

namespace gnomon {
namespace {

constexpr std::size_t most_recent_duals = 8;

}  // namespace

NodeSolver::NodeSolver(Workshop& workshop, const Perturbation& delta, Candidates& candidates,
                       const Span& range, const RoundedEnvelope& rounded)
    : workshop_(workshop),
      lp_(workshop.rough),
      delta_(workshop.tree.with_cuts(delta)),
      axis_(delta.axis()),
      candidates_(candidates),
      range_(range),
      rounded_(rounded),
      integral_costs_(workshop.tree.program().has_integral_cost()) {
  lp_.set_move(delta_.move);
}

MoveNode NodeSolver::node_for(int leaf, const SafeLine& line) {
  const SharedTree::Leaf& data = workshop_.tree.leaves()[leaf];
  MoveNode node{.path = data.path, .basis = data.basis, .span = range_, .untried = &data.proof};
  if (data.seems_to_tie) {
    node.floor = workshop_.exact_basis_of(leaf)->cost(*delta_.move);
  } else {
    learn(node, line, data.proof.is_ray);
  }
  return node;
}

MoveNode NodeSolver::child(const MoveNode& node, const Fractional& split, Side side) const {
  return {.path = extended(node.path, child_bound(split, side)),
          .basis = node.basis,
          .span = node.span,
          .floor = node.floor,
          .parent_t = solved_t_,
          .parent_cost = solved_cost_,
          .distance = child_distance(split, side)};
}

const Segment* NodeSolver::known_at(const Position& position) const {
  return candidates_.envelope().stretch_from(position).segment;
}

Span NodeSolver::first_open(const MoveNode& node, const Span& span) const {
  if (!node.floor || span.is_empty()) return span;
  workshop_.budget.spend(10 * exact_operation_ticks);
  return candidates_.envelope().first_beaten(span, *node.floor, 1, integral_costs_);
}

bool NodeSolver::is_open_at(const MoveNode& node, const Rational& t) const {
  return !first_open(node, axis_.closed(t, t).within(node.span)).is_empty();
}

bool NodeSolver::is_open_from(const MoveNode& node, const Position& position) const {
  const Span open = first_open(node, node.span.within({position, Position::infinity()}));
  return !open.is_empty() && open.begin == position;
}

void NodeSolver::learn(MoveNode& node, const Line& line, bool is_ray) const {
  if (!is_ray) {
    node.floor = line;
  } else if (!node.span.is_empty()) {
    node.span = axis_.where_positive(node.span, Line{} - line, true);
  }
}

void NodeSolver::learn(MoveNode& node, const SafeLine& line, bool is_ray) const {
  if (std::isfinite(line.base)) learn(node, Line{exactly(line.base), exactly(line.slope)}, is_ray);
}

std::optional<Fractional> NodeSolver::solve(MoveNode& node, const std::optional<Rational>& t,
                                            Branching branching) {
  const Position begin = node.span.begin;
  if (!visit(node)) return std::nullopt;
  ++workshop_.budget.progress().nodes;
  if (node.simplex && t) {
    // A node that holds the envelope's own solution goes on from piece to piece.
    node.simplex->go_to(begin.t, begin.is_after ? 1 : 0);
    const bool is_near =
        node.simplex->solve(HybridLp::most_exact_pivots) != ParametricSimplex::State::pivoting;
    if (is_near && !solve_exactly(node, begin)) return std::nullopt;
    node.simplex.reset();
  }
  if (t) return solve_in_doubles(node, *t, branching);
  if (!node.simplex) start_simplex(node);
  return solve_exactly(node, begin);
}

/// Confines the doubles to the node. Returns false if its bounds alone close the start of its span.
bool NodeSolver::visit(MoveNode& node) {
  if (!domain_) {
    domain_.emplace(workshop_.tree.without_cuts(), delta_, range_, workshop_.techniques.propagation,
                    workshop_.budget);
  }
  if (!domain_->visit(node.path)) {
    node.span.begin = node.span.end;
    return false;
  }
  lp_.confine(domain_->changes());
  if (!node.simplex && try_recent_duals(node)) return false;
  const DualProof* proof = std::exchange(node.untried, nullptr);
  if (proof == nullptr) return true;
  const DualProof stronger = lp_.renewed(*proof);
  if (!(stronger.base > proof->base + tie_margin(proof->base))) return true;
  const Position begin = node.span.begin;
  learn(node, stronger.along(lp_.rates()), stronger.is_ray);
  return is_open_from(node, begin);
}

/// Nodes often tie for the same reason. Returns true if the exact duals of another close the start
/// of this one's span.
bool NodeSolver::try_recent_duals(MoveNode& node) {
  const Segment* known = known_at(node.span.begin);
  if (known == nullptr) return false;
  const double t = near_value(node.span.begin.t);
  const double target = near_at(known->cost, t);
  const auto change_of = [&](const ExactBasis::IntegerPrice& price) {
    return *lp_.box()[price.column][price.rate > 0 ? Side::lower : Side::upper] - price.value;
  };
  for (auto duals = recent_duals_.begin(); duals != recent_duals_.end(); ++duals) {
    double near_cost = near_at(duals->cost, t);
    for (const auto& price : duals->prices)
      near_cost += price.near_rate * change_of(price).to_double();
    if (near_cost < target - tie_margin(target)) continue;
    MoveNode trial{.span = node.span, .floor = duals->cost};
    for (const auto& price : duals->prices) trial.floor->intercept += price.rate * change_of(price);
    if (is_open_from(trial, node.span.begin)) continue;
    node.floor = std::move(trial.floor);
    std::rotate(recent_duals_.begin(), duals, std::next(duals));
    return true;
  }
  return false;
}

std::optional<Fractional> NodeSolver::solve_in_doubles(MoveNode& node, const Rational& t,
                                                       Branching branching) {
  double target = DualSimplex::no_cutoff;
  double margin = 0;
  if (const Segment* known = known_at(axis_.before(t))) {
    target = known->cost.at(t).to_double();
    margin = tie_margin(target);
    if (integral_costs_ && margin < 0.25) target -= 1 - 2 * margin;
  }
  solved_t_ = t.to_double();
  lp_.set_t(solved_t_);
  lp_.resume(node.basis);
  // Over a range, the optimal duals are worth the extra steps: their line closes more of it.
  const bool is_point = candidates_.aim() == Candidates::Aim::point;
  const Hint hint = lp_.solve(is_point ? target + margin : DualSimplex::no_cutoff);
  solved_cost_ = lp_.cost();
  node.basis = lp_.basis();
  if (node.distance > 0 && node.parent_t == solved_t_ && hint != Hint::infeasible) {
    const BoundChange& change = node.path->change;
    workshop_.brancher.record(change.column, change.side, node.distance,
                              Relaxation::gain(node.parent_cost, solved_cost_));
  }
  node.distance = 0;

  const DualProof proof = lp_.proof(hint);
  const SafeLine line = proof.along(lp_.rates());
  learn(node, line, proof.is_ray);
  if (!is_open_at(node, t)) return std::nullopt;
  if (hint == Hint::optimal && solved_cost_ < target - margin) {
    const MovedLp::Rounding rounding = lp_.rounding();
    if (!rounding.fractional.empty()) {
      if (branching == Branching::any) return rounding.fractional.front();
      fix_by_reduced_costs(node, line);
      return lp_.choose(workshop_.brancher, rounding.fractional, target).split;
    }
    if (rounding.has_moved) try_rounding(rounding, t);
  }
  start_simplex(node);
  return solve_exactly(node, axis_.before(t));
}

/// The bounds hold for all of the node's span, and so they pass on to its children.
void NodeSolver::fix_by_reduced_costs(MoveNode& node, const SafeLine& line) {
  if (!workshop_.techniques.reduced_cost_fixing || !std::isfinite(line.base)) return;
  const double headroom = rounded_.headroom(line, just_below(node.span.begin.t));
  if (std::isinf(headroom)) return;
  for (BoundChange& change : lp_.reaches(headroom))
    node.path = extended(node.path, std::move(change));
}

void NodeSolver::try_rounding(const MovedLp::Rounding& rounding, const Rational& t) {
  const Box box = lp_.box();
  lp_.confine(lp_.fixed_box(rounding));
  if (lp_.solve() == Hint::optimal) {
    ParametricSimplex simplex(workshop_.lp.exact_basis(lp_.box(), *lp_.basis()), delta_.move);
    if (workshop_.lp.solve_at(simplex, t, 0) == ParametricSimplex::State::optimal)
      candidates_.follow(simplex, workshop_.lp);
  }
  lp_.confine(box);
}

void NodeSolver::start_simplex(MoveNode& node) {
  const std::shared_ptr<const ExactBasis> start = workshop_.lp.exact_basis(lp_.box(), *node.basis);
  node.simplex = std::make_shared<ParametricSimplex>(start, delta_.move);
  if (recent_duals_.size() == most_recent_duals) recent_duals_.pop_back();
  recent_duals_.insert(recent_duals_.begin(), {node.simplex->cost(), start->integer_prices()});
}

/// Closes the node just past the position, or gives a split.
std::optional<Fractional> NodeSolver::solve_exactly(MoveNode& node, const Position& position) {
  ParametricSimplex& simplex = *node.simplex;
  const int heading = position.is_after ? 1 : 0;
  simplex.go_to(position.t, heading);
  ParametricSimplex::State state = ParametricSimplex::State::pivoting;
  for (int pivots = 0; state == ParametricSimplex::State::pivoting; ++pivots) {
    if (pivots == HybridLp::most_exact_pivots)
      simplex = workshop_.lp.from_doubles(simplex.box(), simplex.basis(), simplex.move(),
                                          position.t, heading);
    node.floor = simplex.cost();
    if (!is_open_from(node, position)) return std::nullopt;
    state = simplex.step();
  }
  if (state == ParametricSimplex::State::infeasible) {
    learn(node, simplex.miss(), true);
    return std::nullopt;
  }
  if (std::optional<Fractional> split = simplex.split()) {
    node.basis = std::make_shared<const Basis>(simplex.basis());
    solved_t_ = -1;
    return split;
  }
  ParametricSimplex fixed = simplex;
  fixed.fix_integers();
  candidates_.follow(fixed, workshop_.lp);
  return std::nullopt;
}

}  // namespace gnomon
