// One branch-and-bound tree for today's model that stays true when any one side moves.
//
// Its leaves split the integer points by branching alone, with no deduction from a row. Its cuts
// relax as the sides move (cuts/leeway.hpp), and its box holds for every move up to a horizon.
// So each leaf's duals bound its cost by a line in t, for any perturbation. A perturbation reopens
// only the leaves whose line can win, and most have no multiplier on its row at all.
//
// Doubles decide where the branching stops. That needs no proof: a leaf that is not closed after
// all is reopened like any other.
#pragma once

#include "mip/cuts/rhs_rates.hpp"
#include "mip/parametric_lp/moved_lp.hpp"
#include "sensitivity/prices/path_domain.hpp"
#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

void confine_to(const Path& path, MovedLp& lp);

class SharedTree {
 public:
  struct Leaf {
    Path path;
    std::shared_ptr<const Basis> basis;
    DualProof proof;
    bool seems_to_tie = false;  ///< With today's optimum, which only exact duals can show.
  };

  /// Null if the columns have no box, or if the tree takes more than is worth sharing among so many
  /// jobs. The horizon of each perturbation reaches as far as its entry in `needs`, if there are
  /// any.
  static std::unique_ptr<SharedTree> grow(PriceWork& work, std::size_t jobs,
                                          const std::vector<Rational>& needs);

  /// A tree of one leaf, for one perturbation over one window of t alone, with cuts of its own. See
  /// add_window_cuts() for the slope.
  [[nodiscard]] SharedTree for_window(const Perturbation& delta, const Span& window,
                                      const Rational& slope, const Techniques& techniques,
                                      Budget& budget) const;

  /// Boxed, and with the cuts as further rows.
  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] Program without_cuts() const;
  [[nodiscard]] const std::shared_ptr<const Basis>& root_basis() const { return root_basis_; }
  [[nodiscard]] const std::vector<Leaf>& leaves() const { return leaves_; }
  [[nodiscard]] const Brancher& brancher() const { return brancher_; }
  [[nodiscard]] bool has_cuts() const { return program_.rows.size() > horizons_.size(); }

  /// If set, the box holds only the solutions that cost no more than this.
  [[nodiscard]] const std::optional<Rational>& ceiling() const { return ceiling_; }

  /// Whether rays of zero cost were projected out. Costs are then the model's, and points are not.
  [[nodiscard]] bool is_projected() const { return is_projected_; }

  /// Whether such a ray mends the perturbation's row, which then has no effect wherever it stands.
  [[nodiscard]] bool ignores(const Perturbation& delta) const {
    return program_.rows[delta.row().row].sides.is_free();
  }

  /// The box holds up to this t.
  [[nodiscard]] Rational horizon(const Perturbation& delta) const;

  /// The same perturbation in program(), where the cuts' limits move too.
  [[nodiscard]] Perturbation with_cuts(Perturbation delta) const;

 private:
  SharedTree(Program program, Budget& budget);

  bool enclose(const PriceWork& work, const std::vector<Rational>& needs, Budget& budget);
  [[nodiscard]] SideMove cut_moves(const Perturbation& delta) const;
  void grow_leaves(const PriceWork& work, std::size_t jobs, Budget& budget);
  void adopt_cuts(Program with_cuts, const std::vector<RhsRates>& cut_rates);
  void branch(const PriceWork& work, const Basis& start, Budget& budget);

  Program program_;
  std::vector<Integer> horizons_;  ///< By row, in its own units.
  std::optional<Rational> ceiling_;
  bool is_projected_ = false;
  PackedMatrix<double> cut_rates_;        ///< By side_index(): the cuts that relax, and how fast.
  std::optional<SideMove> window_rates_;  ///< In their place, for a tree of one window.
  std::shared_ptr<const Basis> root_basis_;
  std::vector<Leaf> leaves_;
  Brancher brancher_;
};

}  // namespace gnomon
