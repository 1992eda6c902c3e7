// Proves the candidates of one perturbation best, from the leaves of the shared tree.
//
// Each node has a line in t under its cost, and sleeps until the first t at which that line would
// beat the envelope. Nodes wake in order of t, so all before the first sleeper is proven. Most
// leaves never wake, and cost one sum in doubles.
#pragma once

#include <tuple>

#include "sensitivity/curve/rounded_envelope.hpp"
#include "sensitivity/prices/node_solver.hpp"

namespace gnomon {

class MoveSearch {
 public:
  /// The range lies within that of the candidates, and the tree holds all over it.
  MoveSearch(Workshop& workshop, const Perturbation& delta, Candidates& candidates,
             const Span& range);

  /// Works until the goal is proven, or for about this long.
  void run(Ticks allowance);

  /// Whether more time would prove no more.
  [[nodiscard]] bool has_ended() const;

  // These hold after a limit too.

  /// Before this, the envelope is the curve.
  [[nodiscard]] Position proven() const;

  /// Of a search at one t: no solution that beats the envelope costs less.
  [[nodiscard]] std::optional<Rational> bound() const;

 private:
  /// A leaf stays a mere index until doubles can no longer put it off.
  struct Sleeper {
    double t = 0;  ///< It has nothing to offer before this.
    double cost = 0;
    std::int64_t order = 0;
    int leaf = -1;
    std::shared_ptr<MoveNode> node = nullptr;

    /// Later in the queue.
    bool operator<(const Sleeper& other) const {
      return std::tuple(t, cost, -order) > std::tuple(other.t, other.cost, -other.order);
    }
  };

  void refresh();
  void push(Sleeper sleeper);
  void put_off(int leaf, double start);
  void put_off(MoveNode node);
  void place_first_leaves();
  void wake(const Sleeper& sleeper);
  [[nodiscard]] Span first_open(const MoveNode& node) const;
  void try_root(const Position& begin);
  void dive(MoveNode start);
  [[nodiscard]] bool is_promising(const MoveNode& node) const;
  [[nodiscard]] Rational reach_of(const Span& open) const;
  [[nodiscard]] std::optional<Rational> choose_t(const Span& open, int attempt) const;

  const SharedTree& tree_;
  Budget& budget_;
  Axis axis_;
  double stride_;
  Candidates& candidates_;
  Span range_;
  RoundedEnvelope rounded_;
  NodeSolver solver_;

  int version_ = -1;
  Position goal_;
  Span root_closed_;  ///< Where the root was last found to have nothing to offer.

  std::vector<SafeLine> leaf_lines_;
  std::vector<Sleeper> heap_;
  std::vector<MoveNode> past_goal_;
  std::optional<Sleeper> in_hand_;
  std::int64_t pushed_ = 0;
};

}  // namespace gnomon
