#include "sensitivity/curve/sweep_tree.hpp"

#include <cmath>

namespace gnomon {

SweepTree::SweepTree(Reduction reduction, Integer origin, const Span& span, Frontier& frontier,
                     const Techniques& techniques, Budget& budget)
    : reduction_(std::move(reduction)),
      origin_(std::move(origin)),
      end_(span.end),
      frontier_(frontier),
      budget_(budget),
      axis_(frontier.axis()),
      parameter_(parameter_of(reduction_.program)),
      integral_costs_(frontier.program().has_integral_cost()),
      cost_in_frontier_{frontier.program().cost_of(reduction_.program.offset),
                        reduction_.program.scale / frontier.program().scale},
      domain_(reduction_.program, Propagation::none, budget),
      tree_(domain_),
      relaxation_(reduction_.program, budget, techniques.kernel),
      brancher_(count(reduction_.program.columns), techniques.strong_branching, budget) {
  const Interval range = reduction_.program.columns[parameter_].bounds.plus(origin_);
  const Span whole = span.within(axis_.closed(*range.lower, *range.upper));
  slope_bits_ = std::max(0, bit_length(range.width()) - grain_bits / 2);
  enqueue(store({.span = whole}), whole);
}

Span SweepTree::first_open(const Node& node) const {
  if (!node.floor || node.span.is_empty()) return node.span;
  return frontier_.envelope().first_beaten(node.span, *node.floor, node.denominator,
                                           integral_costs_);
}

bool SweepTree::is_open_at(const Node& node, const Rational& t) const {
  const Span point = axis_.closed(t, t).within(node.span);
  return !point.is_empty() &&
         !frontier_.envelope()
              .first_beaten(point, *node.floor, node.denominator, integral_costs_)
              .is_empty();
}

bool SweepTree::is_later(const Ticket& a, const Ticket& b) const {
  if (a.t_is_exact && b.t_is_exact) {
    if (a.t != b.t) return a.t > b.t;
  } else if (const auto place = nodes_[a.slot].span.begin <=> nodes_[b.slot].span.begin;
             std::is_neq(place)) {
    return std::is_gt(place);
  }
  return a.bound != b.bound ? a.bound > b.bound : a.order < b.order;
}

int SweepTree::store(Node node) {
  if (free_slots_.empty()) {
    free_slots_.push_back(count(nodes_));
    nodes_.emplace_back();
  }
  const int slot = free_slots_.back();
  free_slots_.pop_back();
  nodes_[slot] = std::move(node);
  return slot;
}

/// Puts the node to sleep until its open span, or drops it if that is empty.
void SweepTree::enqueue(int slot, const Span& open) {
  Node& node = nodes_[slot];
  if (open.is_empty()) {
    tree_.release(node.id);
    free_slots_.push_back(slot);
    return;
  }
  node.span.begin = open.begin;
  const double t = open.begin.t.to_double();
  Ticket ticket{t, axis_.is_discrete && t < 0x1p52, slot, 0, enqueued_++};
  if (node.floor) {
    const double bound = node.floor->intercept.to_double() + node.floor->slope.to_double() * t;
    if (std::isfinite(bound)) ticket.bound = bound / node.denominator.to_double();
  }
  queue_.push_back(ticket);
  std::ranges::push_heap(queue_, [&](const Ticket& a, const Ticket& b) { return is_later(a, b); });
}

void SweepTree::step() {
  budget_.spend(300);
  std::ranges::pop_heap(queue_, [&](const Ticket& a, const Ticket& b) { return is_later(a, b); });
  const int slot = queue_.back().slot;
  queue_.pop_back();
  Node& node = nodes_[slot];
  const Span open = first_open(node);
  if (open.is_empty() || open.begin != node.span.begin) return enqueue(slot, open);
  if (node.split &&
      (axis_.is_discrete ? node.solved_at == open.begin.t : is_open_at(node, node.solved_at))) {
    return branch(slot);
  }
  solve(node, open);
  enqueue(slot, node.split && axis_.is_discrete ? open : first_open(node));
}

void SweepTree::branch(int slot) {
  const Fractional split = *std::exchange(nodes_[slot].split, std::nullopt);
  const DecisionTree::Node parent = nodes_[slot].id;
  const Side first = split.fraction >= 0.5 ? Side::lower : Side::upper;
  for (const auto& [side, place] :
       {std::pair{opposite(first), store(nodes_[slot])}, std::pair{first, slot}}) {
    Node& child = nodes_[place];
    child.id = tree_.add_child(parent, child_bound(split, side));
    child.distance = child_distance(split, side);
    enqueue(place, Span(child.span));
  }
  tree_.release(parent);
}

/// Solves the node at some t of the open span. Afterwards it is closed there, or has a split.
void SweepTree::solve(Node& node, const Span& open) {
  ++budget_.progress().nodes;
  node.split.reset();
  if (!tree_.visit(node.id)) {
    node.span.begin = node.span.end;
    return;
  }
  domain_.update(relaxation_);
  const Integer t = open.begin.is_after ? open.begin.t.floor() + 1 : open.begin.t.ceil();
  if (axis_.before(t) < open.end) {
    relaxation_.set_bounds(parameter_, t - origin_, t - origin_);
    if (solve_in_doubles(node, t)) return;
    if (!relaxation_.exact()) relaxation_.solve_exactly();
    return learn_exactly(node, t, *relaxation_.exact());
  }

  // The span is real and holds no whole number, so t is measured from its middle.
  const Rational middle = (open.begin.t + open.end.t) / 2;
  const Integer below = std::min(middle.floor() - origin_, domain_.upper(parameter_));
  relaxation_.set_bounds(parameter_, below, below);
  relaxation_.simplex().solve();
  Program program = relaxation_.program();
  program.columns[parameter_].bounds = {};
  program.rows.push_back(fixing_row(parameter_, middle - origin_));
  Basis basis = relaxation_.simplex().basis();
  basis.push_back(std::exchange(basis[parameter_], Place::basic));
  LpSolution solution = solve_exactly(program, basis, budget_);
  solution.reduced[parameter_] += solution.reduced.back() * middle.denominator();
  learn_exactly(node, middle, solution);
}

/// Returns false if only the exact simplex can settle the node at t.
bool SweepTree::solve_in_doubles(Node& node, const Integer& t) {
  const Verdict verdict = relaxation_.solve();
  if (relaxation_.exact()) return false;
  const Prover& proof = relaxation_.prover();
  if (verdict == Verdict::infeasible) {
    exclude(node, t, from_int128(proof.base()), from_int128(proof.slope(parameter_)));
    return true;
  }
  if (node.distance > 0 && node.solved_at == t) {
    const BoundChange& decision = tree_.decision(node.id);
    brancher_.record(decision.column, decision.side, node.distance,
                     Relaxation::gain(node.cost, relaxation_.cost()));
  }
  node.distance = 0;
  node.solved_at = t;
  node.cost = relaxation_.cost();

  // The slope is rounded down, which a real span pays for on the unit that it may reach below t.
  const Integer bound = relaxation_.bound() - (axis_.is_discrete ? 0 : 1);
  set_floor(node, t, shifted(bound, slope_bits_),
            proof.grains(proof.slope(parameter_), slope_bits_),
            shifted(grains_per_unit, slope_bits_));
  if (!is_open_at(node, t)) return true;

  relaxation_.find_fractional(fractional_);
  if (fractional_.empty()) {
    if (!integral_costs_) return false;
    if (auto point = relaxation_.completed(relaxation_.rounded()))
      frontier_.offer(reduction_.lift(*point));
    return !is_open_at(node, t);
  }
  const Segment* known = frontier_.envelope().stretch_from(axis_.before(t)).segment;
  if (known != nullptr && !integral_costs_) {
    const Rational target =
        (known->cost.at(t) - cost_in_frontier_.intercept) / cost_in_frontier_.slope;
    if (Cutoff(target, false).seems_to_exclude(node.cost)) return false;
  }
  node.split = brancher_.choose(fractional_, relaxation_, {}).split;
  return true;
}

void SweepTree::learn_exactly(Node& node, const Rational& t, const LpSolution& solution) {
  const Rational& slope = solution.reduced[parameter_];
  if (solution.status == LpStatus::infeasible) return exclude(node, t, solution.cost, slope);
  set_floor(node, t, solution.cost, slope, 1);
  node.distance = 0;
  node.solved_at = t;
  node.cost = solution.cost.to_double();
  if (!is_open_at(node, t)) return;
  find_fractional(reduction_.program, solution.point, fractional_);
  if (fractional_.empty()) {
    frontier_.offer(reduction_.lift(solution.point));
  } else {
    node.split = brancher_.most_promising(fractional_);
  }
}

/// The node's own cost is at least (cost + slope · (t' - t)) / denominator for every t'.
void SweepTree::set_floor(Node& node, const Rational& t, const Rational& cost,
                          const Rational& slope, const Integer& denominator) {
  const auto& [offset, factor] = cost_in_frontier_;
  node.floor = Line{offset * denominator + factor * (cost - slope * t), factor * slope};
  node.denominator = denominator;
}

/// The node is infeasible wherever miss + slope · (t' - t) is positive.
void SweepTree::exclude(Node& node, const Rational& t, const Rational& miss,
                        const Rational& slope) {
  node.span = axis_.where_positive(node.span, {slope * t - miss, -slope}, true);
}

}  // namespace gnomon
