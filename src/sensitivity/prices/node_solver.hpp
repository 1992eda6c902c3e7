// Solves the nodes of one perturbation's search. Each solve gives a node a better line in t under
// its cost, or a split, or gives the perturbation a new candidate.
//
// Doubles give most lines. Where a line only touches the envelope, an exact ParametricSimplex
// decides, and its line closes the node for as long as the two agree.
#pragma once

#include "sensitivity/curve/rounded_envelope.hpp"
#include "sensitivity/prices/candidates.hpp"
#include "sensitivity/prices/path_domain.hpp"
#include "sensitivity/prices/workshop.hpp"

namespace gnomon {

struct MoveNode {
  Path path = nullptr;
  std::shared_ptr<const Basis> basis = nullptr;
  Span span;                                 ///< Outside it the node has nothing to offer.
  std::optional<Line> floor = std::nullopt;  ///< Under its cost, all over the span.
  std::shared_ptr<ParametricSimplex> simplex = nullptr;  ///< Set while exact numbers have the lead.
  const DualProof* untried = nullptr;  ///< A leaf's, which deduced bounds may strengthen.

  // For the pseudocosts.
  double parent_t = 0;
  double parent_cost = 0;
  double distance = 0;
};

class NodeSolver {
 public:
  /// The range lies within that of the candidates, and the tree holds all over it. The rounded
  /// envelope covers it, and is never below the envelope.
  NodeSolver(Workshop& workshop, const Perturbation& delta, Candidates& candidates,
             const Span& range, const RoundedEnvelope& rounded);

  /// A node for a leaf of the shared tree, whose proof gives this line.
  MoveNode node_for(int leaf, const SafeLine& line);

  /// The first stretch of the span on which the node may beat the envelope.
  [[nodiscard]] Span first_open(const MoveNode& node, const Span& span) const;
  [[nodiscard]] bool is_open_at(const MoveNode& node, const Rational& t) const;

  enum class Branching { careful, any };

  /// Gives a split, or else closes the node at t or where its span begins. With no t it goes
  /// straight to exact numbers, and closes the beginning.
  std::optional<Fractional> solve(MoveNode& node, const std::optional<Rational>& t,
                                  Branching branching);

  /// One child of the node that was solved last.
  [[nodiscard]] MoveNode child(const MoveNode& node, const Fractional& split, Side side) const;

 private:
  /// The bound that one basis gives in any box.
  struct ExactDuals {
    Line cost;
    std::vector<ExactBasis::IntegerPrice> prices;
  };

  [[nodiscard]] const Segment* known_at(const Position& position) const;
  [[nodiscard]] bool is_open_from(const MoveNode& node, const Position& position) const;
  void learn(MoveNode& node, const Line& line, bool is_ray) const;
  void learn(MoveNode& node, const SafeLine& line, bool is_ray) const;
  bool visit(MoveNode& node);
  bool try_recent_duals(MoveNode& node);
  std::optional<Fractional> solve_in_doubles(MoveNode& node, const Rational& t,
                                             Branching branching);
  void fix_by_reduced_costs(MoveNode& node, const SafeLine& line);
  void try_rounding(const MovedLp::Rounding& rounding, const Rational& t);
  void start_simplex(MoveNode& node);
  std::optional<Fractional> solve_exactly(MoveNode& node, const Position& position);

  Workshop& workshop_;
  MovedLp& lp_;
  Perturbation delta_;
  Axis axis_;
  Candidates& candidates_;
  Span range_;
  const RoundedEnvelope& rounded_;
  bool integral_costs_;
  std::optional<PathDomain> domain_;  ///< Built for the first node that is solved.
  std::vector<ExactDuals> recent_duals_;
  double solved_t_ = 0;
  double solved_cost_ = 0;
};

}  // namespace gnomon
