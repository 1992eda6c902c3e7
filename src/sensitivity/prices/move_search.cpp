#include "sensitivity/prices/move_search.hpp"

#include <cmath>

namespace gnomon {
namespace {

// As shares of the stride: how far doubles look past the goal, how far ahead they solve a node at
// first, and the thinnest span that they can see into.
constexpr double look_past_goal = 2e-3;
constexpr double first_window = 0.25;
constexpr double thinnest_span = 1e-6;

constexpr double window_growth = 4;
constexpr double far_end = 0.98;

/// After so many solves in doubles that leave a node open at the same t, exact numbers take over.
constexpr int most_attempts = 3;

constexpr int most_nodes_in_dive = 100;
constexpr std::size_t least_sleepers_for_root = 3;

/// A dive goes on while its bound lies in this first share of the gap.
constexpr double promising_part = 0.4;

/// Sleepers whose t differ by less than this factor are due together.
constexpr double same_t = 1 + 1e-9;

}  // namespace

MoveSearch::MoveSearch(Workshop& workshop, const Perturbation& delta, Candidates& candidates,
                       const Span& range)
    : tree_(workshop.tree),
      budget_(workshop.budget),
      axis_(delta.axis()),
      stride_(delta.stride),
      candidates_(candidates),
      range_(range),
      solver_(workshop, delta, candidates, range, rounded_) {
  refresh();
  Ticks terms = 0;
  for (const SharedTree::Leaf& leaf : tree_.leaves()) {
    leaf_lines_.push_back(leaf.proof.along(workshop.rough.rates()));
    put_off(count(leaf_lines_) - 1, 0);
    terms += 10 + count(leaf.proof.multipliers);
  }
  budget_.spend(terms);
}

/// Follows a change of the envelope.
void MoveSearch::refresh() {
  if (version_ == candidates_.version()) return;
  version_ = candidates_.version();
  rounded_ = RoundedEnvelope(candidates_.envelope(), range_, tree_.program().has_integral_cost());
  goal_ = candidates_.goal();
  // One at a time, so that a limit loses none.
  for (std::size_t k = past_goal_.size(); k-- > 0;) {
    if (past_goal_[k].span.begin > goal_) continue;
    put_off(past_goal_[k]);
    std::swap(past_goal_[k], past_goal_.back());
    past_goal_.pop_back();
  }
}

void MoveSearch::push(Sleeper sleeper) {
  if (std::isnan(sleeper.cost)) sleeper.cost = 0;
  sleeper.order = pushed_++;
  heap_.push_back(std::move(sleeper));
  std::push_heap(heap_.begin(), heap_.end());
}

void MoveSearch::put_off(int leaf, double start) {
  const bool is_ray = tree_.leaves()[leaf].proof.is_ray;
  const SafeLine& line = leaf_lines_[leaf];
  const double t = rounded_.first_doubt(line, is_ray, start);
  if (!std::isinf(t))
    push({.t = t, .cost = is_ray ? -HUGE_VAL : line.base + line.slope * t, .leaf = leaf});
}

void MoveSearch::put_off(MoveNode node) {
  const Span open = first_open(node);
  if (open.is_empty()) return;
  node.span.begin = open.begin;
  if (open.begin > goal_) return past_goal_.push_back(std::move(node));
  const double t = just_below(open.begin.t);
  const double cost = node.floor ? near_at(*node.floor, t) : -HUGE_VAL;
  push({.t = t, .cost = cost, .node = std::make_shared<MoveNode>(std::move(node))});
}

void MoveSearch::run(Ticks allowance) {
  const Ticks end = budget_.spent() + allowance;
  while (budget_.spent() < end && !has_ended()) {
    std::pop_heap(heap_.begin(), heap_.end());
    in_hand_ = std::move(heap_.back());
    heap_.pop_back();
    budget_.spend(200);
    wake(*in_hand_);
    in_hand_.reset();
  }
  if (!has_ended()) place_first_leaves();
}

/// Doubles put a leaf a little too early, and so the proven part would end there too.
void MoveSearch::place_first_leaves() {
  const double due = heap_.front().t * same_t;
  const auto is_due_leaf = [&](const Sleeper& one) { return !one.node && one.t <= due; };
  for (const Sleeper& sleeper : std::vector(heap_)) {
    if (is_due_leaf(sleeper)) put_off(solver_.node_for(sleeper.leaf, leaf_lines_[sleeper.leaf]));
  }
  std::erase_if(heap_, is_due_leaf);
  std::make_heap(heap_.begin(), heap_.end());
}

bool MoveSearch::has_ended() const {
  return heap_.empty() || candidates_.is_crowded() || exactly(heap_.front().t) > goal_.t;
}

void MoveSearch::wake(const Sleeper& sleeper) {
  if (!sleeper.node) {
    const bool is_ray = tree_.leaves()[sleeper.leaf].proof.is_ray;
    if (rounded_.first_doubt(leaf_lines_[sleeper.leaf], is_ray, sleeper.t) > sleeper.t * same_t)
      return put_off(sleeper.leaf, sleeper.t);
  }
  MoveNode node =
      sleeper.node ? *sleeper.node : solver_.node_for(sleeper.leaf, leaf_lines_[sleeper.leaf]);
  const Span open = first_open(node);
  if (open.is_empty()) return;
  if (open.begin <= goal_ &&
      (heap_.empty() || just_below(open.begin.t) <= heap_.front().t * same_t)) {
    try_root(open.begin);
    if (first_open(node) == open) return dive(std::move(node));
  }
  put_off(std::move(node));
}

Span MoveSearch::first_open(const MoveNode& node) const {
  Span open = solver_.first_open(node, node.span);
  if (open.is_empty() || open.begin < root_closed_.begin || open.begin >= root_closed_.end)
    return open;
  return solver_.first_open(node, {root_closed_.end, node.span.end});
}

/// Where no solution is known, every node wakes. Often there is none, and the root alone shows it.
void MoveSearch::try_root(const Position& begin) {
  if (begin <= root_closed_.end || heap_.size() < least_sleepers_for_root ||
      candidates_.envelope().stretch_from(begin).segment != nullptr) {
    return;
  }
  const Position& end = range_.end;
  MoveNode root{.basis = tree_.root_basis(), .span = {begin, end}};
  Span open = root.span;
  for (int attempt = 0; !open.is_empty() && open.begin == begin; ++attempt) {
    const bool has_split =
        solver_.solve(root, choose_t(open, attempt), NodeSolver::Branching::any).has_value();
    refresh();
    open = first_open(root);
    if (has_split) break;
  }
  root_closed_ = {begin, open.is_empty() ? end : open.begin};
}

/// Goes depth first for as long as the nodes are open at the t at which their parents were split.
void MoveSearch::dive(MoveNode start) {
  const Position begin = first_open(start).begin;
  std::optional<Rational> split_at;
  std::vector<MoveNode> stack;
  stack.push_back(std::move(start));
  for (int taken = 0; !stack.empty(); ++taken) {
    MoveNode node = std::move(stack.back());
    stack.pop_back();
    std::optional<Fractional> split;
    for (int attempt = 0; !split; ++attempt) {
      const Span open = first_open(node);
      if (open.is_empty() || open.begin > goal_) break;
      node.span.begin = open.begin;
      const bool is_new_child = attempt == 0 && taken > 0;
      if (is_new_child && (taken > most_nodes_in_dive || !is_promising(node))) break;
      const bool stays = is_new_child && split_at && *split_at <= reach_of(open) &&
                         solver_.is_open_at(node, *split_at);
      if (!stays && open.begin > begin) break;
      std::optional<Rational> t = stays ? split_at : choose_t(open, attempt);
      split = solver_.solve(node, t, NodeSolver::Branching::careful);
      if (split) split_at = std::move(t);
      refresh();
    }
    if (!split) {
      put_off(std::move(node));
      continue;
    }
    const Side first = split->fraction >= 0.5 ? Side::lower : Side::upper;
    for (const Side side : {opposite(first), first})
      stack.push_back(solver_.child(node, *split, side));
  }
}

bool MoveSearch::is_promising(const MoveNode& node) const {
  const Segment* known = candidates_.envelope().stretch_from(node.span.begin).segment;
  const double t = just_below(node.span.begin.t);
  if (known == nullptr || !node.floor || heap_.empty() || heap_.front().t > t) return true;
  const double least = heap_.front().cost;
  return !(near_at(*node.floor, t) - least > promising_part * (near_at(known->cost, t) - least));
}

/// Beyond this t the span is of no interest yet.
Rational MoveSearch::reach_of(const Span& open) const {
  const Rational just_past = open.begin.t + exactly(look_past_goal * stride_);
  return std::min(axis_.last(open), std::max(goal_.t, just_past));
}

/// A short number in the span, unless only exact numbers will do. A node is most open at the far
/// end, and a line from there often closes all of it. But a better solution may move the goal.
std::optional<Rational> MoveSearch::choose_t(const Span& open, int attempt) const {
  if (attempt >= most_attempts) return std::nullopt;
  if (candidates_.aim() == Candidates::Aim::point) return open.begin.t;
  const Rational reach = reach_of(open);
  const double first = near_value(open.begin.t);
  const double room = near_value(reach - open.begin.t);
  const double step =
      std::min(room * far_end, std::max(first_window * stride_, window_growth * first));
  if (!std::isfinite(step + first)) return std::nullopt;
  if (axis_.is_discrete) return std::min(open.begin.t + nearest(step), Rational(reach.floor()));
  if (!(room > thinnest_span * stride_ + (same_t - 1) * first))
    return attempt == 0 && !open.begin.is_after ? std::optional(open.begin.t) : std::nullopt;
  const double grid = std::exp2(std::floor(std::log2(step)) - 8);
  return exactly(std::floor((first + step) / grid) * grid);
}

Position MoveSearch::proven() const {
  Position end = range_.end;
  const auto respect = [&](const Sleeper& sleeper) {
    if (sleeper.t > near_value(end.t) * same_t) return;
    end = std::min(end, sleeper.node ? sleeper.node->span.begin : axis_.before(exactly(sleeper.t)));
  };
  std::ranges::for_each(heap_, respect);
  if (in_hand_) respect(*in_hand_);
  for (const MoveNode& node : past_goal_) end = std::min(end, node.span.begin);
  // The box says nothing of solutions above the ceiling, which matter only where none is below it.
  if (const auto& ceiling = tree_.ceiling(); ceiling && range_.begin < end) {
    const Span above =
        candidates_.envelope().first_beaten({range_.begin, end}, {*ceiling}, 1, false);
    if (!above.is_empty()) end = above.begin;
  }
  return std::max(end, range_.begin);
}

std::optional<Rational> MoveSearch::bound() const {
  const Rational& t = range_.begin.t;
  std::optional<Rational> least = tree_.ceiling();
  const auto has_floor = [&](const Sleeper& sleeper) {
    std::optional<Line> floor = sleeper.node ? sleeper.node->floor : std::nullopt;
    if (!sleeper.node && !tree_.leaves()[sleeper.leaf].proof.is_ray) {
      const auto [base, slope] = leaf_lines_[sleeper.leaf];
      if (std::isfinite(base)) floor = {exactly(base), exactly(slope)};
    }
    if (floor && (!least || floor->at(t) < *least)) least = floor->at(t);
    return floor.has_value();
  };
  if (!std::ranges::all_of(heap_, has_floor) || (in_hand_ && !has_floor(*in_hand_)))
    return std::nullopt;
  return least;
}

}  // namespace gnomon
