// One branch-and-bound tree that serves a whole range of t.
//
// The duals of a node, solved at one t, bound its cost by a line in t. The node sleeps until the
// first t at which that line would beat the envelope. Nodes wake in order of t, and at equal t the
// lowest bound goes first. So everything before the first sleeper is proven, and most of the tree
// that proved one step proves the next without being solved again.
#pragma once

#include "base/control/techniques.hpp"
#include "mip/presolve/reduction.hpp"
#include "mip/search/branching.hpp"
#include "mip/search/decision_tree.hpp"
#include "sensitivity/curve/frontier.hpp"

namespace gnomon {

class SweepTree {
 public:
  /// The reduction is boxed, lifts to the frontier's program, and counts t from `origin`.
  SweepTree(Reduction reduction, Integer origin, const Span& span, Frontier& frontier,
            const Techniques& techniques, Budget& budget);

  /// Before this, no solution in the box beats the envelope.
  [[nodiscard]] Position reached() const {
    return queue_.empty() ? end_ : nodes_[queue_.front().slot].span.begin;
  }

  [[nodiscard]] std::size_t open_nodes() const { return queue_.size(); }

  /// Works on the first node. Requires an open node.
  void step();

 private:
  struct Node {
    DecisionTree::Node id = DecisionTree::root;
    Span span;  ///< Outside it the node has nothing to offer.

    /// Its cost, in the frontier's program, is at least floor(t) / denominator.
    std::optional<Line> floor = std::nullopt;
    Integer denominator = 1;

    /// Set if the node was solved at this t and must be split there.
    std::optional<Fractional> split = std::nullopt;
    Rational solved_at = 0;
    double cost = 0;

    /// For the pseudocosts: how far a new child is from its parent's solution.
    double distance = 0;
  };

  /// A node's place in the queue. The doubles only speed up the comparisons.
  struct Ticket {
    double t = 0;
    bool t_is_exact = false;
    int slot = 0;
    double bound = 0;
    std::int64_t order = 0;
  };

  [[nodiscard]] bool is_later(const Ticket& a, const Ticket& b) const;

  [[nodiscard]] Span first_open(const Node& node) const;
  [[nodiscard]] bool is_open_at(const Node& node, const Rational& t) const;
  int store(Node node);
  void enqueue(int slot, const Span& open);
  void branch(int slot);
  void solve(Node& node, const Span& open);
  bool solve_in_doubles(Node& node, const Integer& t);
  void learn_exactly(Node& node, const Rational& t, const LpSolution& solution);
  void set_floor(Node& node, const Rational& t, const Rational& cost, const Rational& slope,
                 const Integer& denominator);
  void exclude(Node& node, const Rational& t, const Rational& miss, const Rational& slope);

  Reduction reduction_;
  Integer origin_;
  Position end_;
  Frontier& frontier_;
  Budget& budget_;
  Axis axis_;
  int parameter_;
  bool integral_costs_;
  int slope_bits_ = 0;     ///< A slope is this much finer than a grain, so that its line lasts.
  Line cost_in_frontier_;  ///< As a function of the cost here.
  Domain domain_;
  DecisionTree tree_;
  Relaxation relaxation_;
  Brancher brancher_;
  std::vector<Node> nodes_;
  std::vector<int> free_slots_;
  std::vector<Ticket> queue_;
  std::vector<Fractional> fractional_;
  std::int64_t enqueued_ = 0;
};

}  // namespace gnomon
