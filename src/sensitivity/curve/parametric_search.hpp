// Parametric branch and bound: proves an envelope to be the curve over a range of t, from the
// leaves of a cover.
//
// Each node has a line in t under its cost, and sleeps until the first t at which that line would
// beat the envelope. Nodes wake in order of t, and at equal t the lowest bound goes first. So all
// before the first sleeper is proven, and most of the tree that proved one t proves the next
// without being solved again.
#pragma once

#include "sensitivity/curve/parametric_node_lp.hpp"

namespace gnomon {

class ParametricSearch {
 public:
  /// Takes the node LP over until it is destroyed.
  ParametricSearch(ParametricNodeLp& lp, ParametricProblem problem);
  ParametricSearch(const ParametricSearch&) = delete;
  ParametricSearch& operator=(const ParametricSearch&) = delete;
  ~ParametricSearch() = default;

  /// Works until the goal is proven, or for about this long.
  void run(Ticks allowance);

  /// Whether more time would prove no more.
  [[nodiscard]] bool has_ended() const {
    return queue_.empty() || queue_.front().node->span.begin > goal_;
  }
  [[nodiscard]] std::size_t open_nodes() const { return queue_.size(); }

  // These hold after a limit too, of the solutions in the cover's box.

  /// Before this, none beats the envelope.
  [[nodiscard]] Position proven() const;

  /// Of a search at one t: none that beats the envelope costs less. Requires an open node.
  [[nodiscard]] std::optional<Rational> bound() const;

 private:
  struct Sleeper {
    std::unique_ptr<ParametricNode> node;
    double t = 0;  ///< Near the start of its span.
    bool is_t_exact = false;
    double cost = 0;
    std::int64_t order = 0;

    /// Later in the queue.
    bool operator<(const Sleeper& other) const;
  };

  void refresh(const Position& from);
  void put_off(std::unique_ptr<ParametricNode> node, const Position& begin);
  void put_off(ParametricNode node, const Span& open);
  void wake();
  [[nodiscard]] Span first_open(const ParametricNode& node) const;
  bool try_root(const Position& begin);
  void dive(ParametricNode start, Span open);
  [[nodiscard]] bool is_promising(const ParametricNode& node) const;
  [[nodiscard]] Rational reach_of(const Span& open) const;
  [[nodiscard]] std::optional<Rational> choose_t(const Span& open, int attempt) const;

  ParametricNodeLp& lp_;
  ParametricProblem problem_;
  Axis axis_;
  double stride_;
  int version_ = -1;
  Position goal_;
  Span root_closed_;  ///< Where the root was last found to have nothing to offer.
  std::vector<Sleeper> queue_;
  std::unique_ptr<ParametricNode> in_hand_;  ///< As it was when it woke.
  std::int64_t pushed_ = 0;
};

}  // namespace gnomon
