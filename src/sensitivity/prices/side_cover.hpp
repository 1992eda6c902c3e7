// The cover of leaves that stays true when any one side moves. Threads may share it.
//
// Its cuts relax as the sides move (cuts/rhs_rates.hpp), and its box holds for every move up to a
// horizon. Those cuts fit today's sides, and weaken with every unit of a move. So a long move gets
// a cover for one window of t alone, where t is a bounded column while the cuts are made.
#pragma once

#include "sensitivity/curve/parametric_search.hpp"
#include "sensitivity/prices/candidates.hpp"
#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

class SideCover {
 public:
  /// Null if the columns have no box, or if it takes more than is worth sharing among so many jobs.
  /// The horizon of each perturbation reaches as far as its entry in `needs`, if there are any.
  static std::unique_ptr<SideCover> grow(PriceWork& work, std::size_t jobs,
                                         const std::vector<Rational>& needs);

  /// The root alone. Its cuts aim at the t where the relaxation falls farthest below this slope.
  [[nodiscard]] SideCover for_window(const Perturbation& delta, const Span& window,
                                     const Rational& slope, const Techniques& techniques,
                                     Budget& budget) const;

  [[nodiscard]] const LeafCover& leaves() const { return *leaves_; }

  /// To prove the candidates best over part of their range, which lies within the horizon.
  [[nodiscard]] ParametricProblem problem(Candidates& candidates, const Span& range) const;

  /// If set, the box holds only the solutions that cost no more than this.
  [[nodiscard]] const std::optional<Rational>& ceiling() const { return ceiling_; }

  /// Whether rays of zero cost were projected out. Costs are then the model's, and points are not.
  [[nodiscard]] bool is_projected() const { return is_projected_; }

  /// Whether such a ray mends the row, which then has no effect wherever it stands.
  [[nodiscard]] bool ignores(const Perturbation& delta) const {
    return leaves_->program().rows[delta.row().row].sides.is_free();
  }

  /// The box holds up to this t.
  [[nodiscard]] Rational horizon(const Perturbation& delta) const {
    return horizons_[delta.row().row] / delta.rate();
  }

 private:
  std::optional<Program> enclose(const PriceWork& work, const std::vector<Rational>& needs,
                                 Budget& budget);
  void grow_leaves(const PriceWork& work, const Program& boxed, std::size_t jobs, Budget& budget);
  [[nodiscard]] SideMove with_cuts(const Perturbation& delta) const;

  std::optional<LeafCover> leaves_;
  std::vector<Integer> horizons_;  ///< By row, in its own units.
  std::optional<Rational> ceiling_;
  bool is_projected_ = false;
  PackedMatrix<double> cut_rates_;         ///< By side_index(): the cuts that relax, and how fast.
  std::shared_ptr<SideMove> window_move_;  ///< In their place, for one window.
};

}  // namespace gnomon
