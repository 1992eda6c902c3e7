// The node LP over a range of t. Each solve gives a node a better line in t under its cost, or a
// split, or gives the incumbent a better solution.
//
// Doubles give most lines. Where a line only touches the envelope, the exact parametric simplex
// decides, and its line closes the node for as long as the two agree.
#pragma once

#include "mip/parametric_lp/hybrid_lp.hpp"
#include "mip/search/leaf_cover.hpp"
#include "mip/search/zi_rounding.hpp"
#include "sensitivity/curve/rounded_envelope.hpp"

namespace gnomon {

/// The best known solutions for each t: what a search must beat, and where its own solutions go.
class ParametricIncumbent {
 public:
  ParametricIncumbent() = default;
  ParametricIncumbent(const ParametricIncumbent&) = delete;
  ParametricIncumbent& operator=(const ParametricIncumbent&) = delete;
  virtual ~ParametricIncumbent() = default;

  [[nodiscard]] virtual const Envelope& envelope() const = 0;

  /// A proof must go a little past this. It changes only with the envelope.
  [[nodiscard]] virtual Position goal() const = 0;

  /// Takes an optimum with fixed integers. The envelope is then no worse just where that stands.
  virtual void follow(const ParametricSimplex& simplex, HybridLp& lp) = 0;

  /// Says whether it has taken a point from the doubles, as a solution at t that improves it.
  virtual bool try_point(Point /*point*/, const Rational& /*t*/) { return false; }
};

struct ParametricProblem {
  ParametricIncumbent& incumbent;
  std::shared_ptr<const SideMove> move;  ///< In the cover's program, whose cuts move too.
  Span range;                            ///< Finite, and the cover holds all over it.
  bool has_integral_costs = false;       ///< In the envelope.

  /// Whether the envelope is likely to stand. A node is then solved far past the t at which it
  /// wakes, and branched with care. Otherwise each costs as little as it can.
  bool looks_ahead = true;

  /// A cost c of the program is offset(t) + unit · c in the envelope. The unit is positive.
  Line offset = {};
  Rational unit = 1;
};

struct ParametricNode {
  Node node;
  Span span;  ///< Outside it the node has nothing to offer.

  /// Under its cost in the program, all over the span. An exact one takes the other's place.
  SafeLine floor = {};
  std::optional<Line> exact_floor = std::nullopt;

  std::shared_ptr<ParametricSimplex> simplex = nullptr;  ///< Set while exact numbers have the lead.
  const DualBound* untried = nullptr;  ///< A leaf's, which deduced bounds may strengthen.

  [[nodiscard]] double near_floor(double t) const {
    return exact_floor ? near_at(*exact_floor, t) : floor.base + floor.slope * t;
  }
};

/// Serves one problem after another on the same cover, and belongs to the thread of its budget.
class ParametricNodeLp {
 public:
  ParametricNodeLp(const LeafCover& cover, const Techniques& techniques, Budget& budget);

  [[nodiscard]] const LeafCover& cover() const { return cover_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

  /// The problem must outlive the calls that follow.
  void pose(const ParametricProblem& problem);

  /// Follows a change of the envelope, for nodes that begin no sooner than this.
  void refresh(const Position& from);

  /// With the line that the leaf's duals give, or if it ties with today's optimum, its exact one.
  ParametricNode node_for(int leaf, bool exactly);

  /// The first stretch of the span on which the node may beat the envelope.
  [[nodiscard]] Span first_open(const ParametricNode& node, const Span& span) const;
  [[nodiscard]] bool is_open_at(const ParametricNode& node, const Rational& t) const;

  /// The envelope at this position and t, as a hint about the program's cost. Infinite in a gap.
  [[nodiscard]] double known_cost(const Position& position, double t) const;

  enum class Branching { careful, any };

  /// Gives a split or a better solution, or else closes the node at t or where its span begins.
  /// With no t it goes straight to exact numbers, and closes the beginning.
  std::optional<Fractional> solve(ParametricNode& node, const std::optional<Rational>& t,
                                  Branching branching);

  /// Of the node that was solved last, as NodeLp gives them.
  std::array<ParametricNode, 2> children(const ParametricNode& parent, const Fractional& split);

 private:
  /// The bound that one exact basis gives in any box.
  struct ExactDuals {
    Line cost;
    std::vector<ExactBasis::IntegerPrice> prices;
  };

  [[nodiscard]] bool is_open_from(const ParametricNode& node, const Position& position) const;
  void learn(ParametricNode& node, const DualBound& bound);
  bool visit(ParametricNode& node);
  bool try_recent_duals(ParametricNode& node);
  std::optional<Fractional> solve_in_doubles(ParametricNode& node, const Rational& t,
                                             Branching branching);
  void fix_by_reduced_costs(ParametricNode& node);
  void start_simplex(ParametricNode& node);
  void offer(const ParametricNode& node, const Position& position);
  std::optional<Fractional> solve_exactly(ParametricNode& node, const Position& position);

  const LeafCover& cover_;
  Budget& budget_;
  NodeLp lp_;
  HybridLp exact_;
  ZiRounding rounding_;
  std::vector<std::shared_ptr<const ExactBasis>> exact_leaves_;  ///< Of those that tie.
  std::size_t kept_variables_ = 0;

  // About the problem in hand.
  const ParametricProblem* problem_ = nullptr;
  Axis axis_;
  RoundedEnvelope rounded_;
  std::optional<bool> is_feasible_;  ///< By propagation, which waits for the first solve.
  std::vector<ExactDuals> recent_duals_;
  int misses_of_recent_duals_ = 0;
  bool was_exact_ = false;  ///< The last split came from exact numbers.
};

}  // namespace gnomon
