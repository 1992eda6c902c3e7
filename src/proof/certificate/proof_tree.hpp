// Branch and bound that proves a goal which is known to be true.
//
// There is no solution to find and no bound to improve, so the order of the nodes does not matter,
// and the search goes depth first. Each node ends in a contradiction or in the goal. A child whose
// conclusion does not rest on its own case settles its parent too.
#pragma once

#include "mip/search/branching.hpp"
#include "proof/certificate/proven_lp.hpp"

namespace gnomon::proving {

enum class Coordinates { given, lattice };

class ProofTree {
 public:
  ProofTree(System system, Coordinates coordinates, Budget& budget);
  ProofTree(const ProofTree&) = delete;
  ProofTree& operator=(const ProofTree&) = delete;
  ~ProofTree() = default;

  /// Bounds the columns as far as the rows do. Gives the conclusion if that is all it takes.
  std::optional<Fact> prepare();

  /// With the bounds that hold at the root. The second writes their steps.
  [[nodiscard]] Program root_program() const;
  System root_system();

  /// Works for about so many ticks, and gives the conclusion once it has one.
  std::optional<Fact> run(Ticks allowance);

  /// Set if run() has stopped at the root, as a restart on this would be quicker.
  std::optional<System>& remainder() { return remainder_; }

 private:
  /// A split on the way to the present node.
  struct Level {
    Fractional split;
    Side side = Side::lower;  ///< The bound that the present case moves.
    ProvenBounds::Mark mark;
    double cost = 0;
    Basis basis = {};
    Fact assumption = {};
    std::optional<Branch> finished = std::nullopt;
  };

  void watch_rows();
  std::optional<Fact> bound_by_rows();
  std::optional<Fact> solve_root();
  std::optional<Fact> visit();
  std::optional<Fact> fix_by_reduced_costs();
  void branch();
  void enter(Level& level);
  std::optional<Fact> backtrack(Fact conclusion);

  System system_;
  Coordinates coordinates_;
  Budget& budget_;
  ProvenBounds bounds_;
  std::optional<ProvenLp> lp_;
  std::optional<System> remainder_;
  Brancher brancher_;
  std::vector<Level> levels_;
  std::vector<Fractional> fractional_;
};

}  // namespace gnomon::proving
