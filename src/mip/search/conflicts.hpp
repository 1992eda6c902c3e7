// Conflict analysis: which bounds of a closed node were to blame, so that no other node repeats
// them.
//
// The blamed steps of the trail, with the bounds of the root, always rule out every solution of
// interest. They start as what a violated row, a nogood or a proof needs. The latest is then
// replaced by the steps that forced it, until it is the only one since the last decision (the first
// unique implication point). Rows are explained in integers. Doubles choose what a proof needs, and
// the proof is then made again over the looser bounds.
#pragma once

#include "mip/presolve/witness.hpp"
#include "mip/search/branching.hpp"
#include "mip/search/nogoods.hpp"

namespace gnomon {

class Conflicts final : public Learner {
 public:
  /// Takes part in the domain's propagation from now on. Tells the brancher whom it blames.
  Conflicts(Domain& domain, int columns, Brancher& brancher, Budget& budget);

  /// For debugging: checks each nogood.
  void audit(std::function<void(const std::vector<BoundChange>&)> check) {
    check_ = std::move(check);
  }

  /// The steps so far hold throughout the search. Later ones must be on integer columns.
  void settle_root() { root_steps_ = static_cast<int>(domain_.mark()); }

  /// Nothing is learnt until the root is settled again.
  void unsettle_root() { root_steps_ = std::numeric_limits<int>::max(); }

  /// Requires a relaxation over the domain whose last solve closed it.
  void learn_from(Relaxation& relaxation, Verdict verdict, const Cutoff& cutoff);

  Nogoods& nogoods() { return nogoods_; }

  bool deduce() override;
  void on_violation(int half_row) override;
  void on_undo(std::size_t mark) override { nogoods_.on_undo(mark); }

 private:
  /// A step that raises some sum by this much over what the root's bound gives.
  template <class Weight>
  struct Suspect {
    int position = 0;
    Weight weight;

    /// Sooner let off: lighter, or else later.
    bool operator<(const Suspect& other) const {
      return weight != other.weight ? weight < other.weight : position > other.position;
    }
  };

  [[nodiscard]] bool can_afford() const;
  [[nodiscard]] int last_step_before(int end, int column, Side side) const;
  [[nodiscard]] const Integer& bound_before(int end, int column, Side side) const;
  void blame(int position);
  void blame_bound(const BoundChange& bound);
  void blame_row(int half_row, int end);
  void blame_cause(int position);
  bool blame_proof(Relaxation& relaxation, Verdict verdict, const Cutoff& cutoff);
  void learn(const std::function<bool()>& blame_first);
  std::optional<std::vector<BoundChange>> resolve();

  Domain& domain_;
  int columns_;
  Brancher& brancher_;
  Budget& budget_;
  Nogoods nogoods_;
  std::function<void(const std::vector<BoundChange>&)> check_;
  int root_steps_ = std::numeric_limits<int>::max();
  Ticks start_;
  Ticks ticks_ = 0;
  Ticks last_review_;
  Ticks watching_ticks_ = 0;  ///< Since the last review.

  std::vector<char> is_blamed_;  ///< By step. All false between conflicts.
  int blamed_ = 0;
  std::vector<Suspect<Integer>> suspects_;
};

}  // namespace gnomon
