#include "prices/move_search.hpp"

#include <cmath>

namespace gnomon {
namespace {

/// The variables of all the anchors that one thread keeps.
constexpr std::size_t most_kept_variables = 1'000'000;

/// As shares of the stride: doubles look this far past the start of a span, and cannot see into a
/// span that is thinner than that.
constexpr double look_ahead = 1e-3;
constexpr double thinnest_span = 1e-6;

/// After so many solves in doubles that leave a node open at the same t, exact numbers take over.
constexpr int most_attempts = 3;

constexpr int most_nodes_in_dive = 30;
constexpr int most_pivots_to_resume = 8;

Line line_of(const SafeLine& line) {
  return {exactly(line.base), exactly(line.slope)};
}

}  // namespace

Workshop::Workshop(const SharedTree& shared, const Techniques& switches, Budget& paying)
    : tree(shared),
      techniques(switches),
      budget(paying),
      lp(shared.program(), *shared.root().basis, switches.kernel, paying),
      anchors(shared.leaves().size()) {}

std::shared_ptr<const Anchor> Workshop::anchor_of(int leaf) {
  if (anchors[leaf]) return anchors[leaf];
  const SharedTree::Leaf& data = tree.leaves()[leaf];
  confine_to(data.path, lp.rough());
  std::shared_ptr<const Anchor> anchor = lp.anchor(lp.rough().box(), *data.basis);
  kept_variables += data.basis->size();
  if (kept_variables <= most_kept_variables) anchors[leaf] = anchor;
  return anchor;
}

MoveSearch::MoveSearch(Workshop& workshop, const Way& way, Candidates& candidates)
    : workshop_(workshop),
      lp_(workshop.lp.rough()),
      way_(workshop.tree.with_cuts(way)),
      axis_(way.axis()),
      candidates_(candidates),
      integral_costs_(workshop.tree.program().has_integral_cost()),
      brancher_(count(workshop.tree.program().columns), workshop.techniques.strong_branching,
                workshop.budget) {
  brancher_.copy_records(workshop.tree.brancher());
  lp_.set_move(way_.move);
  refresh();
  Ticks terms = 0;
  for (const SharedTree::Leaf& leaf : workshop.tree.leaves()) {
    leaf_lines_.push_back(leaf.proof.along(lp_.rates()));
    put_off(count(leaf_lines_) - 1, 0);
    terms += 10 + count(leaf.proof.multipliers);
  }
  workshop.budget.spend(terms);
}

/// Follows a change of the envelope.
void MoveSearch::refresh() {
  if (std::exchange(version_, candidates_.version()) == version_) return;
  skyline_ = Skyline(candidates_.envelope(), candidates_.range(), integral_costs_);
  goal_ = candidates_.goal();
  for (Node& node : std::exchange(past_goal_, {})) put_off(std::move(node));
}

void MoveSearch::push(Sleeper sleeper) {
  if (std::isnan(sleeper.cost)) sleeper.cost = 0;
  sleeper.order = pushed_++;
  heap_.push_back(std::move(sleeper));
  std::push_heap(heap_.begin(), heap_.end());
}

void MoveSearch::put_off(int leaf, double start) {
  const DualProof& proof = workshop_.tree.leaves()[leaf].proof;
  const SafeLine& line = leaf_lines_[leaf];
  const double t = skyline_.first_doubt(line, proof.is_ray, start);
  if (std::isinf(t)) return;
  push({.t = t, .cost = proof.is_ray ? -HUGE_VAL : line.base + line.slope * t, .leaf = leaf});
}

void MoveSearch::put_off(Node node) {
  const Span open = first_open(node);
  if (open.is_empty()) return;
  node.span.begin = open.begin;
  if (open.begin > goal_) return past_goal_.push_back(std::move(node));
  const double t = just_below(open.begin.t);
  const double cost = node.floor
                          ? near_value(node.floor->intercept) + near_value(node.floor->slope) * t
                          : -HUGE_VAL;
  push({.t = t, .cost = cost, .node = std::make_shared<Node>(std::move(node))});
}

void MoveSearch::run(Ticks allowance) {
  const Ticks end = workshop_.budget.spent() + allowance;
  while (!heap_.empty() && workshop_.budget.spent() < end) {
    if (exactly(heap_.front().t) > goal_.t) return;
    std::pop_heap(heap_.begin(), heap_.end());
    in_hand_ = std::move(heap_.back());
    heap_.pop_back();
    workshop_.budget.spend(200);
    wake(*in_hand_);
    in_hand_.reset();
  }
}

void MoveSearch::wake(const Sleeper& sleeper) {
  Node node;
  if (sleeper.node) {
    node = *sleeper.node;
  } else {
    const SharedTree::Leaf& leaf = workshop_.tree.leaves()[sleeper.leaf];
    const SafeLine& line = leaf_lines_[sleeper.leaf];
    if (skyline_.first_doubt(line, leaf.proof.is_ray, sleeper.t) > sleeper.t * (1 + 1e-9))
      return put_off(sleeper.leaf, sleeper.t);
    node = {leaf.path, leaf.basis, candidates_.range()};
    if (leaf.seems_to_tie) {
      node.floor = workshop_.anchor_of(sleeper.leaf)->cost(*way_.move);
    } else if (std::isfinite(line.base)) {
      learn(node, line_of(line), leaf.proof.is_ray);
    }
  }
  const Span open = first_open(node);
  const bool is_due = !open.is_empty() && open.begin <= goal_ &&
                      (heap_.empty() || just_below(open.begin.t) <= heap_.front().t * (1 + 1e-9));
  is_due ? dive(std::move(node)) : put_off(std::move(node));
}

Span MoveSearch::first_open(const Node& node) const {
  if (!node.floor || node.span.is_empty()) return node.span;
  workshop_.budget.spend(10 * exact_operation_ticks);
  return candidates_.envelope().first_beaten(node.span, *node.floor, 1, integral_costs_);
}

bool MoveSearch::is_open_at(const Node& node, const Rational& t) const {
  const Span point = axis_.closed(t, t).within(node.span);
  return !point.is_empty() &&
         (!node.floor ||
          !candidates_.envelope().first_beaten(point, *node.floor, 1, integral_costs_).is_empty());
}

void MoveSearch::learn(Node& node, const Line& line, bool is_ray) const {
  if (!is_ray) {
    node.floor = line;
  } else if (!node.span.is_empty()) {
    node.span = axis_.where_positive(node.span, Line{} - line, true);
  }
}

/// Goes depth first while the nodes stay open near the t at which the first one was solved.
void MoveSearch::dive(Node start) {
  std::vector<Node> stack;
  stack.push_back(std::move(start));
  std::optional<Position> horizon;
  for (int solved = 0; !stack.empty();) {
    Node node = std::move(stack.back());
    stack.pop_back();
    std::optional<Fractional> split;
    for (int attempt = 0; !split; ++attempt) {
      const Span open = first_open(node);
      if (!horizon) horizon = open.begin;
      if (open.is_empty() || open.begin > *horizon || open.begin > goal_) break;
      if (attempt == 0 && solved++ >= most_nodes_in_dive) break;
      node.span.begin = open.begin;
      split = solve(node, open, attempt);
      refresh();
    }
    if (!split) {
      put_off(std::move(node));
      continue;
    }
    const Side first = split->fraction >= 0.5 ? Side::lower : Side::upper;
    for (const Side side : {opposite(first), first}) {
      stack.push_back({extended(node.path, child_bound(*split, side)), node.basis, node.span,
                       node.floor, nullptr, solved_t_, solved_cost_, child_distance(*split, side)});
    }
  }
}

/// Gives a split, or else closes the node somewhere in the span.
std::optional<Fractional> MoveSearch::solve(Node& node, const Span& open, int attempt) {
  ++workshop_.budget.progress().nodes;
  const int heading = open.begin.is_after ? 1 : 0;
  const std::optional<Rational> t = attempt < most_attempts ? choose_t(open) : std::nullopt;
  if (node.walk && t) {
    node.walk->go_to(open.begin.t, heading);
    const bool is_near = node.walk->solve(most_pivots_to_resume) != Walk::State::pivoting;
    if (is_near && !solve_exactly(node, open.begin.t, heading)) return std::nullopt;
    node.walk.reset();
  }
  if (t) return solve_in_doubles(node, *t);
  if (!node.walk) start_walk(node);
  return solve_exactly(node, open.begin.t, heading);
}

/// A short number near the start of the span, unless that is too thin for doubles.
std::optional<Rational> MoveSearch::choose_t(const Span& open) const {
  const Rational& first = open.begin.t;
  if (candidates_.aim() == Candidates::Aim::point) return first;
  const double least_step = look_ahead * way_.stride;
  const double to_goal = std::max(near_value(goal_.t - first), 2 * least_step);
  const double room = std::min(near_value(axis_.last(open) - first), to_goal);
  const double step = std::min(room / 2, std::max(least_step, near_value(first) / 2));
  if (!std::isfinite(step)) return std::nullopt;
  if (axis_.is_discrete) return first + nearest(std::floor(step));
  if (!(room > thinnest_span * way_.stride + 1e-9 * near_value(first))) return std::nullopt;
  const double grid = std::exp2(std::floor(std::log2(step / 2)));
  return exactly(std::floor((near_value(first) + step) / grid) * grid);
}

void MoveSearch::visit(const Node& node) {
  confine_to(node.path, lp_);
  if (node.basis != present_basis_) lp_.simplex().move_to(*node.basis);
}

std::optional<Fractional> MoveSearch::solve_in_doubles(Node& node, const Rational& t) {
  const Segment* known = candidates_.envelope().stretch_from(axis_.before(t)).segment;
  double target = DualSimplex::no_cutoff;
  double margin = 0;
  if (known != nullptr) {
    target = known->cost.at(t).to_double();
    margin = tie_margin(target);
    if (integral_costs_ && margin < 0.25) target -= 1 - 2 * margin;
  }
  solved_t_ = t.to_double();
  lp_.set_t(solved_t_);
  visit(node);
  const bool is_point = candidates_.aim() == Candidates::Aim::point;
  const Hint hint = lp_.simplex().solve(is_point ? target + margin : DualSimplex::no_cutoff);
  solved_cost_ = lp_.simplex().cost();
  node.basis = present_basis_ = std::make_shared<const Basis>(lp_.simplex().basis());
  if (node.distance > 0 && node.parent_t == solved_t_ && hint != Hint::infeasible) {
    const BoundChange& change = node.path->change;
    brancher_.record(change.column, change.side, node.distance, solved_cost_ - node.parent_cost);
  }
  node.distance = 0;

  const DualProof proof = lp_.proof(hint);
  if (const SafeLine line = proof.along(lp_.rates()); std::isfinite(line.base))
    learn(node, line_of(line), proof.is_ray);
  if (!is_open_at(node, t)) return std::nullopt;

  if (hint == Hint::optimal) {
    const MovedLp::Rounding rounding = lp_.rounding();
    if (!rounding.fractional.empty() && solved_cost_ < target - margin)
      return lp_.choose(brancher_, rounding.fractional, target).split;
    if (rounding.fractional.empty() && rounding.has_moved && solved_cost_ < target - margin)
      try_rounding(rounding, t);
  }
  start_walk(node);
  return solve_exactly(node, t, 0);
}

void MoveSearch::try_rounding(const MovedLp::Rounding& rounding, const Rational& t) {
  Walk walk(workshop_.lp.anchor(lp_.fixed_box(rounding), lp_.simplex().basis()), way_.move);
  walk.go_to(t, 0);
  if (walk.solve() == Walk::State::optimal) candidates_.follow(walk);
}

void MoveSearch::start_walk(Node& node) {
  confine_to(node.path, lp_);
  node.walk = std::make_shared<Walk>(workshop_.lp.anchor(lp_.box(), *node.basis), way_.move);
}

/// Closes the node at t with this heading, or gives a split.
std::optional<Fractional> MoveSearch::solve_exactly(Node& node, const Rational& t, int heading) {
  Walk& walk = *node.walk;
  walk.go_to(t, heading);
  const Position here{false, t, heading > 0};
  const auto is_open = [&] {
    learn(node, walk.cost(), false);
    const Span onward = node.span.within({here, Position::infinity()});
    return candidates_.envelope().first_beaten(onward, *node.floor, 1, integral_costs_).begin ==
           here;
  };
  Walk::State state = Walk::State::pivoting;
  while (state == Walk::State::pivoting) {
    if (!is_open()) return std::nullopt;
    state = walk.step();
  }
  if (state == Walk::State::infeasible) {
    learn(node, walk.miss(), true);
    return std::nullopt;
  }
  std::optional<Fractional> split = walk.split();
  if (split) {
    node.basis = std::make_shared<const Basis>(walk.basis());
    solved_t_ = -1;
    return split;
  }
  Walk fixed = walk;
  fixed.fix_integers();
  candidates_.follow(fixed);
  return std::nullopt;
}

Position MoveSearch::proven() const {
  const Span& range = candidates_.range();
  Position end = range.end;
  const auto respect = [&](const Sleeper& sleeper) {
    end = std::min(end, sleeper.node ? sleeper.node->span.begin : axis_.before(exactly(sleeper.t)));
  };
  // No sleeper is nearer than its t says, so only the earliest need a closer look.
  for (const Sleeper& sleeper : heap_) {
    if (sleeper.t <= near_value(end.t) * (1 + 1e-9)) respect(sleeper);
  }
  if (in_hand_) respect(*in_hand_);
  for (const Node& node : past_goal_) end = std::min(end, node.span.begin);
  if (const auto& ceiling = workshop_.tree.ceiling(); ceiling && range.begin < end) {
    const Span above =
        candidates_.envelope().first_beaten({range.begin, end}, {*ceiling}, 1, false);
    if (!above.is_empty()) end = above.begin;
  }
  return std::max(end, range.begin);
}

std::optional<Rational> MoveSearch::bound() const {
  const Rational& t = candidates_.range().begin.t;
  std::optional<Rational> least = workshop_.tree.ceiling();
  const auto respect = [&](const Sleeper& sleeper) {
    std::optional<Line> floor = sleeper.node ? sleeper.node->floor : std::nullopt;
    if (!sleeper.node && !workshop_.tree.leaves()[sleeper.leaf].proof.is_ray &&
        std::isfinite(leaf_lines_[sleeper.leaf].base)) {
      floor = line_of(leaf_lines_[sleeper.leaf]);
    }
    if (floor && (!least || floor->at(t) < *least)) least = floor->at(t);
    return floor.has_value();
  };
  if (!std::ranges::all_of(heap_, respect) || (in_hand_ && !respect(*in_hand_)))
    return std::nullopt;
  return least;
}

}  // namespace gnomon
