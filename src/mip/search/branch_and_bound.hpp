// Branch and bound on a boxed program. It can be paused, so that two searches can race.
//
// Every solution that beats the cut-off lies in an open node. A node is closed, or a bound
// tightened, only by the Relaxation's proofs, by propagation in integers, or by a nogood drawn from
// those. Doubles choose where to branch, which node comes next, and where to look for solutions.
#pragma once

#include "base/control/counters.hpp"
#include "base/control/techniques.hpp"
#include "mip/presolve/reduction.hpp"
#include "mip/search/heuristics.hpp"
#include "mip/search/incumbent.hpp"
#include "mip/search/node_queue.hpp"
#include "mip/search/restarts.hpp"

namespace gnomon {

class BranchAndBound {
 public:
  struct Settings {
    Techniques techniques;

    /// Only solutions with a value below this are sought.
    std::optional<Rational> ceiling = std::nullopt;

    /// The columns are a reduced lattice basis, whose last coordinates have the fewest values.
    bool last_column_first = false;

    /// For debugging, on one thread.
    Witness* witness = nullptr;

    /// The work of the trees that were given up as undercut, and the last one's root_bound().
    Ticks earlier_ticks = 0;
    Rational earlier_root = 0;

    /// The tree holds every better solution, so the incumbent may have its root's bound at once.
    bool is_whole = false;
  };

  enum class State {
    paused,
    finished,  ///< No solution beats both the incumbent and the ceiling.
    shrunk,    ///< So many columns are now fixed that a restart from remainder() would pay.
    undercut,  ///< The tree is hard, and promises to be smaller with more cuts and what it has
               ///< learnt.
  };

  /// The reduction must lift to the incumbent's program.
  BranchAndBound(Reduction reduction, Settings settings, Incumbent& incumbent, Budget& budget);

  /// A second searcher of a started tree, with no nodes yet. It never asks for a restart.
  BranchAndBound(BranchAndBound& primary, Incumbent& incumbent, Budget& budget);

  /// Takes over the pseudocosts of a search of which this is a part or a restart.
  void learn_from(const BranchAndBound& other) {
    lp_.brancher().inherit(other.lp_.brancher(), other.reduction_.program, reduction_.program);
  }

  /// Pools the pseudocosts with a searcher of the same tree, and teaches it the new nogoods.
  /// Hands it some nodes if it has few or worse ones.
  void share_with(BranchAndBound& other);
  void set_team_size(int members) { team_size_ = members; }
  [[nodiscard]] std::size_t open_nodes() const { return queue_.size(); }

  /// Works for about this long.
  State run(Ticks allowance);

  /// No solution that is still sought has a lower value.
  [[nodiscard]] std::optional<Rational> bound() const;
  [[nodiscard]] Rational root_bound() const;

  /// The program with the bounds that now hold at the root, and the cuts.
  Reduction remainder();

  /// The same with the short nogoods as further cuts.
  Reduction remainder_with_nogoods();

  // Hints, once the root is solved: its solution, that of a promising node, and the size of a
  // column's reduced cost at the root.
  [[nodiscard]] const std::vector<double>& root_values() const { return root_values_; }
  [[nodiscard]] const std::vector<double>& recent_values() const { return recent_values_; }
  [[nodiscard]] double root_price(int column) const {
    return root_proof_ ? std::abs(static_cast<double>(root_proof_->slope(column))) : 0;
  }

  [[nodiscard]] std::int64_t nodes() const { return nodes_; }

 private:
  using Next = NodeLp::Next;

  Verdict solve_root_lp();
  bool solve_root();
  bool cut_root();
  bool dive_from_root(int dives);
  void note_root();
  bool tighten_root();
  bool bound_by_cost();
  void process(const OpenNode& open);
  Next examine(std::vector<Fractional>& fractional);
  Next settle_integral(std::vector<Fractional>& fractional);
  void dive_if_due();
  void dive();
  void offer(std::optional<Point> point, Activity source);
  void update_cutoff();
  [[nodiscard]] bool has_many_columns() const;
  [[nodiscard]] TreeRecord record() const;
  [[nodiscard]] bool has_shrunk() const;
  [[nodiscard]] bool is_undercut() const;

  Reduction reduction_;
  Settings settings_;
  Incumbent& incumbent_;
  Budget& budget_;
  NodeLp lp_;
  NodeQueue queue_;
  Heuristics heuristics_;

  Cutoff cutoff_;
  int cutoff_version_ = -1;
  int root_version_ = -1;
  std::optional<Prover> root_proof_;
  std::optional<Integer> least_bound_;
  std::vector<double> root_values_;
  std::vector<double> recent_values_;
  Integer root_bound_;
  double root_cost_ = 0;
  std::optional<CutOutcome> cuts_;  ///< Set once the root has had its cuts.
  Ticks root_ticks_ = 0;
  Ticks cut_ticks_ = 0;
  int team_size_ = 1;
  std::int64_t nodes_ = 0;
  Ticks tree_ticks_ = 0;
  Ticks dive_ticks_ = 0;
  Integer node_bound_;  ///< Of the node in hand.
};

}  // namespace gnomon
