// Proves the candidates of one way best, from the leaves of the shared tree.
//
// Each node has a line in t under its cost, and sleeps until the first t at which that line would
// beat the envelope. Nodes wake in order of t. One that wakes is solved near that t, which gives it
// a better line, a split, or a new candidate. So all before the first sleeper is proven.
//
// Doubles give most lines. Where a line only touches the envelope, an exact Walk decides, and its
// line closes the node for as long as they agree.
#pragma once

#include <tuple>

#include "prices/candidates.hpp"
#include "prices/shared_tree.hpp"
#include "prices/skyline.hpp"

namespace gnomon {

/// What one thread keeps from one search of a tree to the next.
struct Workshop {
  Workshop(const SharedTree& shared, const Techniques& switches, Budget& paying);

  /// The exact duals of a leaf.
  std::shared_ptr<const Anchor> anchor_of(int leaf);

  const SharedTree& tree;
  const Techniques& techniques;
  Budget& budget;
  TwinLp lp;
  std::vector<std::shared_ptr<const Anchor>> anchors;
  std::size_t kept_variables = 0;
};

class MoveSearch {
 public:
  /// The range of the candidates lies within the horizon.
  MoveSearch(Workshop& workshop, const Way& way, Candidates& candidates);

  /// Works until the goal is proven, or for about this long.
  void run(Ticks allowance);

  /// Before this, the envelope is the curve.
  [[nodiscard]] Position proven() const;

  /// Of a search at one t that has not ended: no solution costs less.
  [[nodiscard]] std::optional<Rational> bound() const;

 private:
  struct Node {
    Path path;
    std::shared_ptr<const Basis> basis;
    Span span;  ///< Outside it the node has nothing to offer.
    std::optional<Line> floor = std::nullopt;
    std::shared_ptr<Walk> walk = nullptr;  ///< Set while exact numbers have the lead.

    // For the branching records.
    double parent_t = 0;
    double parent_cost = 0;
    double distance = 0;
  };

  /// A leaf stays a mere index until doubles can no longer put it off.
  struct Sleeper {
    double t = 0;  ///< It has nothing to offer before this.
    double cost = 0;
    std::int64_t order = 0;
    int leaf = -1;
    std::shared_ptr<Node> node = nullptr;

    bool operator<(const Sleeper& other) const {
      return std::tuple(t, cost, -order) > std::tuple(other.t, other.cost, -other.order);
    }
  };

  void refresh();
  void put_off(int leaf, double start);
  void put_off(Node node);
  void wake(const Sleeper& sleeper);
  void push(Sleeper sleeper);
  [[nodiscard]] Span first_open(const Node& node) const;
  [[nodiscard]] bool is_open_at(const Node& node, const Rational& t) const;
  void learn(Node& node, const Line& line, bool is_ray) const;
  void dive(Node start);
  std::optional<Fractional> solve(Node& node, const Span& open, int attempt);
  [[nodiscard]] std::optional<Rational> choose_t(const Span& open) const;
  std::optional<Fractional> solve_in_doubles(Node& node, const Rational& t);
  void start_walk(Node& node);
  std::optional<Fractional> solve_exactly(Node& node, const Rational& t, int heading);
  void try_rounding(const MovedLp::Rounding& rounding, const Rational& t);
  void visit(const Node& node);

  Workshop& workshop_;
  MovedLp& lp_;
  Way way_;
  Axis axis_;
  Candidates& candidates_;
  bool integral_costs_;
  Brancher brancher_;

  int version_ = -1;
  Skyline skyline_;
  Position goal_;

  std::vector<SafeLine> leaf_lines_;
  std::vector<Sleeper> heap_;
  std::vector<Node> past_goal_;
  std::int64_t pushed_ = 0;
  std::optional<Sleeper> in_hand_;
  std::shared_ptr<const Basis> present_basis_;  ///< Set while the simplex is still at it.
  double solved_t_ = 0;
  double solved_cost_ = 0;
};

}  // namespace gnomon
