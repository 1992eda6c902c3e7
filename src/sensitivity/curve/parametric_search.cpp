#include "sensitivity/curve/parametric_search.hpp"

#include <cassert>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

/// As a share of the stride: the thinnest span that doubles can see into.
constexpr double thinnest_span = 1e-6;

/// Near values of t that differ by less than this factor may be in either order.
constexpr double same_t = 1 + 1e-9;

}  // namespace

bool ParametricSearch::Sleeper::operator<(const Sleeper& other) const {
  if (is_t_exact && other.is_t_exact) {
    if (t != other.t) return t > other.t;
  } else if (t > other.t * same_t || other.t > t * same_t) {
    return t > other.t;
  } else if (node->span.begin != other.node->span.begin) {
    return node->span.begin > other.node->span.begin;
  }
  return cost != other.cost ? cost > other.cost : order < other.order;
}

ParametricSearch::ParametricSearch(ParametricNodeLp& lp, ParametricProblem problem)
    : lp_(lp),
      problem_(std::move(problem)),
      axis_(problem_.incumbent.envelope().axis()),
      stride_(stride_of(lp.cover().program(), *problem_.move)) {
  lp.pose(problem_);
  refresh(problem_.range.begin);
  const std::vector<LeafCover::Leaf>& leaves = lp.cover().leaves();
  for (int leaf = 0; leaf < count(leaves); ++leaf) {
    ParametricNode node = lp.node_for(leaf, false);
    Span open = first_open(node);
    if (leaves[leaf].seems_to_tie && !open.is_empty() && open.begin <= goal_) {
      node = lp.node_for(leaf, true);
      open = first_open(node);
    }
    put_off(std::move(node), open);
  }
  lp.budget().spend(std::ssize(leaves) * (100 + 10 * std::ssize(*problem_.move)));
}

void ParametricSearch::refresh(const Position& from) {
  const int version = problem_.incumbent.envelope().version();
  if (std::exchange(version_, version) == version) return;
  lp_.refresh(from);
  goal_ = problem_.incumbent.goal();
}

Span ParametricSearch::first_open(const ParametricNode& node) const {
  Span open = lp_.first_open(node, node.span);
  if (open.begin >= root_closed_.end || open.begin < root_closed_.begin || open.is_empty())
    return open;
  return lp_.first_open(node, {root_closed_.end, node.span.end});
}

void ParametricSearch::put_off(ParametricNode node, const Span& open) {
  if (!open.is_empty()) put_off(std::make_unique<ParametricNode>(std::move(node)), open.begin);
}

void ParametricSearch::put_off(std::unique_ptr<ParametricNode> node, const Position& begin) {
  // What is proven stays so.
  assert(begin >= node->span.begin && (!in_hand_ || begin >= in_hand_->span.begin));
  node->span.begin = begin;
  const double t = near_value(begin.t);
  const double cost = node->near_floor(t);
  queue_.push_back({std::move(node), t, axis_.is_discrete && t < 0x1p52,
                    std::isnan(cost) ? 0 : cost, pushed_++});
  std::push_heap(queue_.begin(), queue_.end());
}

void ParametricSearch::run(Ticks allowance) {
  Budget& budget = lp_.budget();
  for (const Ticks start = budget.spent(); budget.spent() - start < allowance && !has_ended();) {
    std::pop_heap(queue_.begin(), queue_.end());
    in_hand_ = std::move(queue_.back().node);
    queue_.pop_back();
    budget.spend(200);
    wake();
    in_hand_.reset();
  }
}

/// The envelope may have fallen while the node slept.
void ParametricSearch::wake() {
  Span open = first_open(*in_hand_);
  if (open.is_empty()) return;
  if (open.begin <= goal_ && (queue_.empty() || open.begin <= queue_.front().node->span.begin)) {
    if (!try_root(open.begin)) return dive(*in_hand_, std::move(open));
    open = first_open(*in_hand_);
  }
  if (!open.is_empty()) put_off(std::move(in_hand_), open.begin);
}

/// Where no solution is known, every node wakes. Often there is none, and the root alone shows it.
/// Says whether it has tried.
bool ParametricSearch::try_root(const Position& begin) {
  if (begin <= root_closed_.end || queue_.size() < effort::least_sleepers_for_root ||
      problem_.incumbent.envelope().stretch_from(begin).segment != nullptr)
    return false;
  ParametricNode root{{nullptr, lp_.cover().root_basis()}, {begin, problem_.range.end}};
  Span open = root.span;
  bool has_split = false;
  for (int attempt = 0; !has_split && !open.is_empty() && open.begin == begin; ++attempt) {
    has_split =
        lp_.solve(root, choose_t(open, attempt), ParametricNodeLp::Branching::any).has_value();
    refresh(in_hand_->span.begin);
    open = first_open(root);
  }
  root_closed_ = {begin, open.is_empty() ? problem_.range.end : open.begin};
  return true;
}

/// Goes depth first for as long as the nodes are open at the t at which their parents were split.
void ParametricSearch::dive(ParametricNode start, Span open) {
  const Position begin = open.begin;
  std::optional<Rational> split_at;
  std::vector<ParametricNode> stack;
  stack.push_back(std::move(start));
  for (int taken = 0; !stack.empty(); ++taken) {
    ParametricNode node = std::move(stack.back());
    stack.pop_back();
    if (taken > 0) open = first_open(node);
    std::optional<Fractional> split;
    for (int attempt = 0; !split && !open.is_empty() && open.begin <= goal_; ++attempt) {
      node.span.begin = open.begin;
      const bool is_new_child = attempt == 0 && taken > 0;
      if (is_new_child && (taken > effort::most_nodes_in_dive || !is_promising(node))) break;
      const bool stays = is_new_child && split_at &&
                         (axis_.before(*split_at) == open.begin ||
                          (*split_at <= reach_of(open) && lp_.is_open_at(node, *split_at)));
      if (!stays && open.begin > begin) break;
      std::optional<Rational> t = stays ? split_at : choose_t(open, attempt);
      split = lp_.solve(node, t, ParametricNodeLp::Branching::careful);
      refresh(in_hand_->span.begin);
      if (split) split_at = std::move(t);
      if (!split) open = first_open(node);
    }
    if (!split) {
      put_off(std::move(node), open);
      continue;
    }
    for (ParametricNode& child : lp_.children(node, *split)) stack.push_back(std::move(child));
  }
}

bool ParametricSearch::is_promising(const ParametricNode& node) const {
  if (queue_.empty() || queue_.front().node->span.begin > node.span.begin) return true;
  const double t = near_value(node.span.begin.t);
  const double least = queue_.front().cost;
  if (!problem_.looks_ahead) return node.near_floor(t) <= least;
  return !(node.near_floor(t) - least >
           effort::promising_part * (lp_.known_cost(node.span.begin, t) - least));
}

/// Beyond this t the span is of no interest yet.
Rational ParametricSearch::reach_of(const Span& open) const {
  if (open.end <= goal_) return axis_.last(open);
  return std::min(axis_.last(open),
                  std::max(goal_.t, open.begin.t + exactly(effort::look_past_goal * stride_)));
}

/// A short number in the span, unless only exact numbers will do. A node is most open at the far
/// end, and a line from there often closes all of it. But a better solution may move the goal.
std::optional<Rational> ParametricSearch::choose_t(const Span& open, int attempt) const {
  if (attempt >= effort::most_attempts_in_doubles) return std::nullopt;
  if ((axis_.is_discrete && !problem_.looks_ahead) ||
      open == axis_.closed(open.begin.t, open.begin.t))
    return open.begin.t;
  const Rational reach = reach_of(open);
  const double first = near_value(open.begin.t);
  const double room = near_value(reach - open.begin.t);
  const double window = !problem_.looks_ahead ? effort::look_past_goal * stride_
                                              : std::max(effort::first_window * stride_,
                                                         effort::window_growth * first);
  const double step = std::min(room * effort::far_end, window);
  if (!std::isfinite(step + first)) return std::nullopt;
  if (axis_.is_discrete) return std::min(open.begin.t + nearest(step), Rational(reach.floor()));
  if (!(step > thinnest_span * stride_ + (same_t - 1) * first))
    return attempt == 0 && !open.begin.is_after ? std::optional(open.begin.t) : std::nullopt;
  const double grid = std::exp2(std::floor(std::log2(step)) - 8);
  return exactly(std::floor((first + step) / grid) * grid);
}

Position ParametricSearch::proven() const {
  if (in_hand_) return in_hand_->span.begin;
  return queue_.empty() ? problem_.range.end : queue_.front().node->span.begin;
}

std::optional<Rational> ParametricSearch::bound() const {
  std::optional<Rational> least;
  const auto has_floor = [&](const ParametricNode& node) {
    if (!node.exact_floor && !std::isfinite(node.floor.base)) return false;
    const Line floor = node.exact_floor ? *node.exact_floor
                                        : Line{exactly(node.floor.base), exactly(node.floor.slope)};
    const Rational cost = floor.at(problem_.range.begin.t);
    if (!least || cost < *least) least = cost;
    return true;
  };
  const bool have_floors =
      (!in_hand_ || has_floor(*in_hand_)) &&
      std::ranges::all_of(queue_, [&](const Sleeper& sleeper) { return has_floor(*sleeper.node); });
  return have_floors ? least : std::nullopt;
}

}  // namespace gnomon
