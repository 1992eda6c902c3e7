#include "symbolic/parametric/test_set.hpp"

#include <algorithm>
#include <numeric>

#include "base/lattice/quick_hermite.hpp"
#include "mip/search/optimize.hpp"
#include "symbolic/parametric/completion.hpp"

namespace gnomon {
namespace {

/// Moves that connect any two points which differ by a move of the lattice, through points whose
/// watched slacks are nonnegative. One slack after another comes to be watched.
class Generators {
 public:
  Generators(const MoveLattice& lattice, Budget& budget)
      : slacks_(lattice.is_fixed.size()), budget_(budget) {
    // A Hermite form is nonnegative in the columns of its pivots, so its rows connect those. Bounds
    // on single variables go first, as they give small pivots.
    std::vector<std::size_t> order(slacks_);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) {
      const auto changes = [&](const LatticeMove& move) { return move.effect[i] != 0; };
      return lattice.is_fixed[i] ? -1 : std::ranges::count_if(lattice.basis, changes);
    });
    Matrix lines;
    for (const LatticeMove& move : lattice.basis) {
      Vector& line = lines.emplace_back();
      for (const std::size_t i : order) line.push_back(move.effect[i]);
      line.push_back(move.cost);
    }
    for (const Vector& line : quick_hermite_form(lines, budget).form) {
      const std::size_t pivot = order[sparse(line).front().index];
      if (lattice.is_fixed[pivot]) continue;
      watched_ |= slack_bit(pivot);
      LatticeMove& move = basis_.emplace_back(LatticeMove{Vector(slacks_), line.back()});
      for (std::size_t k = 0; k < slacks_; ++k) move.effect[order[k]] = line[k];
      moves_.emplace_back(move);
    }
    for (const std::size_t i : order) {
      if (!lattice.is_fixed[i] && (watched_ & slack_bit(i)) == 0) waiting_.push_back(i);
    }
  }

  std::vector<LatticeMove> completed(int tie_break) {
    while (!waiting_.empty()) watch_another();
    std::vector<LatticeMove> moves;
    for (const WordMove& move :
         complete(std::move(moves_), {.watched = watched_, .tie_break = tie_break}, budget_))
      moves.push_back({{move.effect.begin(), move.effect.end()}, move.cost});
    return moves;
  }

 private:
  /// A path can keep a slack nonnegative by starting with a ray that raises it. Where there is no
  /// such ray, a test set for raising the slack has paths that climb and then descend.
  void watch_another() {
    auto next = std::ranges::find_if(waiting_, [&](std::size_t i) { return has_known_ray(i); });
    if (next == waiting_.end()) {
      next = waiting_.begin();
      if (const std::optional<LatticeMove> ray = ray_raising(*next)) {
        moves_.emplace_back(*ray);
      } else {
        moves_ = complete(std::move(moves_), {.watched = watched_, .raised = *next}, budget_);
      }
    }
    watched_ |= slack_bit(*next);
    waiting_.erase(next);
  }

  [[nodiscard]] bool has_known_ray(std::size_t slack) const {
    return std::ranges::any_of(moves_, [&](const WordMove& move) {
      const std::int64_t change = move.effect[slack];
      return change != 0 && (move.slacks_with_sign(change > 0 ? -1 : 1) & watched_) == 0;
    });
  }

  std::optional<LatticeMove> ray_raising(std::size_t slack) {
    Program cone;
    for (const LatticeMove& move : basis_) cone.columns.push_back({.cost = -move.effect[slack]});
    for (std::size_t i = 0; i < slacks_; ++i) {
      if ((watched_ & slack_bit(i)) == 0) continue;
      Vector row;
      for (const LatticeMove& move : basis_) row.push_back(move.effect[i]);
      SparseVector entries = sparse(row);
      if (entries.size() == 1 && entries.front().value > 0) {
        cone.columns[entries.front().index].bounds.lower = 0;
      } else {
        cone.rows.push_back({std::move(entries), {.lower = 0}});
      }
    }
    const std::optional<Point> weights = improving_ray(cone, budget_);
    if (!weights) return std::nullopt;
    LatticeMove ray{Vector(slacks_), 0};
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      const Integer& weight = (*weights)[k].numerator();
      for (std::size_t i = 0; i < slacks_; ++i) ray.effect[i] += weight * basis_[k].effect[i];
      ray.cost += weight * basis_[k].cost;
    }
    return ray;
  }

  std::size_t slacks_;
  Budget& budget_;
  std::vector<LatticeMove> basis_;  ///< Of the moves that leave the fixed slacks alone.
  std::vector<WordMove> moves_;
  SlackSet watched_ = 0;
  std::vector<std::size_t> waiting_;
};

}  // namespace

std::optional<std::vector<LatticeMove>> test_set(const MoveLattice& lattice, Budget& budget) {
  if (lattice.is_fixed.size() > most_slacks_in_a_set) return std::nullopt;
  try {
    return Generators(lattice, budget).completed(lattice.tie_break);
  } catch (const Outgrown&) {
    return std::nullopt;
  }
}

}  // namespace gnomon
