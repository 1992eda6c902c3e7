// The LP at a node of a tree search, with every technique that works there: domain propagation,
// conflict analysis, reduced-cost fixing, and reliability branching on pseudocosts.
//
// The searches differ in what they ask of a leaf and in the order of their nodes, and not in how a
// node is solved. So each of them owns one of these, and a gain here reaches all.
//
// The domain holds the decisions of the visited path and what was deduced along it. That drops no
// solution but those which a cut-off has excluded, so a later cut-off must not let those back in.
#pragma once

#include "mip/cuts/cut_loop.hpp"
#include "mip/search/conflicts.hpp"
#include "mip/search/path.hpp"

namespace gnomon {

/// An open node. All but the path are hints.
struct Node {
  Path path = nullptr;
  std::shared_ptr<const Basis> basis = nullptr;  ///< To start from.

  // For the pseudocosts: how the parent stood, and how far its solution is from this node.
  double parent_cost = 0;
  double parent_t = 0;
  double distance = 0;  ///< 0 if the node can teach them nothing.
};

class NodeLp {
 public:
  /// What a search makes of a solved, open node.
  enum class Next {
    close,
    solve_again,  ///< It has tightened a bound, or changed the costs.
    branch,       ///< On one of the fractional columns, unless some deduction comes first.
  };

  /// Sees the fractional columns, and may change them.
  using Examine = std::function<Next(std::vector<Fractional>&)>;

  /// The rows of this boxed program propagate. There is no LP until load().
  NodeLp(const Program& program, const Techniques& techniques, Budget& budget);

  /// The program has the same columns, and may have cuts as further rows.
  void load(Program program, const Basis& start);
  CutOutcome add_cuts(const Cutoff& cutoff, const CutSettings& settings);

  /// Forgets every deduction and nogood, for a new question in which these rows propagate.
  void reset(const Program& program);

  /// For debugging: checks each bound and deduction against it. Both must outlive this.
  void watch(Witness& witness, const Cutoff& cutoff);

  /// Sets the domain to the node's bounds, and keeps all that was deduced at the ancestors that it
  /// shares with the last node. Returns false if propagation shows that it holds no solution.
  [[nodiscard]] bool visit(const Path& path);

  // These tighten the visited node, and return false if that leaves no solution of interest.
  [[nodiscard]] bool tighten(std::span<const BoundChange> changes);
  [[nodiscard]] bool fix_by_reduced_costs(const Prover& proof, const Cutoff& cutoff);

  /// The bounds on integer columns that a proof gives wherever the cost is at most so many grains.
  const std::vector<BoundChange>& reduced_cost_bounds(const Prover& proof, const Integer& limit);

  /// Fixes by the node's own reduced costs. Says to branch if that decides none of these columns.
  Next deduce(const std::vector<Fractional>& fractional, const Cutoff& cutoff);

  /// Solves and tightens the visited node until it is closed, or else gives its split.
  std::optional<Fractional> process(const Node& node, const Cutoff& cutoff, const Examine& examine);

  /// Solves the visited node once, with the sides moved to t, and in doubles alone.
  Hint solve_at(const Node& node, double t, double cutoff = DualSimplex::no_cutoff);

  /// The children of the node that was solved last. As for a stack, the `first` comes last.
  std::array<Node, 2> children(const Path& path, const Fractional& split, Side first);

  /// What is deduced so far holds for the whole search, so nogoods need not name it.
  void settle_root();

  /// With the domain's bounds.
  Relaxation& updated();
  Relaxation& relaxation() { return *relaxation_; }
  [[nodiscard]] bool is_loaded() const { return relaxation_ != nullptr; }
  Domain& domain() { return *domain_; }
  [[nodiscard]] const Domain& domain() const { return *domain_; }
  Conflicts& conflicts() { return *conflicts_; }
  Brancher& brancher() { return brancher_; }
  [[nodiscard]] const Brancher& brancher() const { return brancher_; }

 private:
  struct Level {
    Path path;
    std::size_t mark = 0;  ///< The domain's trail before its last decision.
  };

  void retreat_to(std::size_t depth);
  void begin_node(const Node& node);
  void record_gain(const Node& node);
  Verdict solve(const Cutoff& cutoff);
  Next choose_split(const Cutoff& cutoff);

  Techniques techniques_;
  Budget& budget_;
  int model_rows_ = 0;
  Brancher brancher_;
  std::optional<Domain> domain_;
  std::optional<Conflicts> conflicts_;
  std::unique_ptr<Relaxation> relaxation_;
  Witness* witness_ = nullptr;
  std::vector<Level> levels_;  ///< Of the visited path, from the root down.

  // About the node in hand.
  std::vector<Fractional> fractional_;
  Fractional split_;
  std::vector<const Path*> descent_;
  std::vector<Prover::Reach> reaches_;
  std::vector<BoundChange> fixings_;
};

}  // namespace gnomon
