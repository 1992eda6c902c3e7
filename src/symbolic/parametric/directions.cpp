#include "symbolic/parametric/directions.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/search/optimize.hpp"
#include "symbolic/parametric/test_set.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon {

Directions::Directions(const SlackSystem& system, Budget& budget)
    : system_(system), budget_(budget), next_try_ticks_(effort::first_test_set_ticks) {
  // Is there a ray of no cost? As the columns are independent, it raises the sum of the slacks.
  Program rays{std::vector<Column>(system.dimension()),
               {{sparse(system.costs), Interval::point(0)}}};
  Vector total(system.dimension());
  for (std::size_t i = 0; i < system.rows.size(); ++i) {
    const bool is_finite = system.whole[i].upper.has_value();
    rays.rows.push_back(
        {sparse(system.rows[i]), is_finite ? Interval::point(0) : Interval{.lower = 0}});
    for (std::size_t j = 0; j < total.size(); ++j) total[j] += system.rows[i][j];
  }
  rays.rows.push_back({sparse(total), {.lower = 1}});
  if (!sparse(system.costs).empty() && relaxation_is_empty(rays, budget)) tie_break_ = 1;
}

const Vector* Directions::best_for(const SlackBox& box) const {
  const Vector* best = nullptr;
  std::pair<int, Integer> best_score;
  for (const Vector& effect : effects_) {
    std::pair<int, Integer> score;
    std::size_t i = 0;
    for (; i < box.size(); ++i) {
      const Integer needed = -effect[i];
      if (needed <= *box[i].lower) continue;
      if (box[i].upper && needed > *box[i].upper) break;
      ++score.first;
      score.second += needed - *box[i].lower;
    }
    if (i < box.size() || (best != nullptr && score >= best_score)) continue;
    best = &effect;
    best_score = std::move(score);
  }
  budget_.spend(2 * std::ssize(effects_) * std::ssize(box));
  return best;
}

void Directions::try_to_learn_all() {
  if (knows_all_ || budget_.spent() < next_try_at_) return;
  MoveLattice lattice{.tie_break = tie_break_};
  for (Vector& effect : transposed(system_.rows, system_.dimension()))
    lattice.basis.push_back({std::move(effect), system_.costs[lattice.basis.size()]});
  for (const Interval& slack : system_.whole) lattice.is_fixed.push_back(slack.is_point());
  std::optional<std::vector<LatticeMove>> moves;
  budget_.attempt(next_try_ticks_, [&](Budget& share) { moves = test_set(lattice, share); });
  next_try_ticks_ *= 4;
  next_try_at_ = budget_.spent() + 2 * next_try_ticks_;
  if (!moves) return;
  knows_all_ = true;
  effects_.clear();
  const auto is_cheaper = [](const LatticeMove& move) { return move.cost < 0; };
  cheaper_effects_ =
      std::stable_partition(moves->begin(), moves->end(), is_cheaper) - moves->begin();
  for (LatticeMove& move : *moves) effects_.push_back(std::move(move.effect));
}

// Any move that fits a point of the box fits its top corner. That is optimal if ties alone lead
// from it to a point where nothing fits.
bool Directions::shows_optimal(const SlackBox& box) const {
  std::vector<std::pair<std::size_t, Integer>> corner;
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (box[i].upper) corner.emplace_back(i, *box[i].upper);
  }
  if (corner.size() < system_.dimension()) return false;
  const auto fits = [&](const Vector& effect) {
    return std::ranges::all_of(
        corner, [&](const auto& slack) { return slack.second + effect[slack.first] >= 0; });
  };
  for (int moves = 0; moves < effort::most_tied_moves; ++moves) {
    const auto effect = std::ranges::find_if(effects_, fits);
    const auto place = static_cast<std::size_t>(effect - effects_.begin());
    budget_.spend(10 * static_cast<Ticks>(place));
    if (effect == effects_.end()) return true;
    if (place < cheaper_effects_) return false;
    for (auto& [i, slack] : corner) slack += (*effect)[i];
  }
  return false;
}

/// Turns the vector the way that improves.
void Directions::learn(const Vector& direction) {
  const SparseVector entries = sparse(direction);
  Vector effect;
  for (const Vector& row : system_.rows) effect.push_back(dot(entries, row));
  int worse = dot(entries, system_.costs).sign();
  if (worse == 0) worse = -tie_break_ * sparse(effect).front().value.sign();
  for (Integer& change : effect) change *= -worse;
  effects_.push_back(std::move(effect));
}

void Directions::learn_from_kernel(const Triangle& triangle) {
  const Matrix kernel(triangle.transform.begin() + std::ssize(triangle.pivots),
                      triangle.transform.end());
  const Matrix effects = product(kernel, transposed(system_.rows, system_.dimension()));
  for (const Vector& direction : product(lll_transform(effects, budget_), kernel)) learn(direction);
  budget_.spend(100 * std::ssize(effects) * std::ssize(effects) * std::ssize(system_.rows));
}

/// The vectors that the largest slacks of the box would allow.
Program Directions::moves_within(const SlackBox& box) const {
  Program program{std::vector<Column>(system_.dimension()), {}};
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (!box[i].upper) continue;
    program.rows.push_back({sparse(system_.rows[i]), {.lower = -*box[i].upper}});
    if (system_.whole[i].upper) program.rows.back().sides.upper = *system_.whole[i].upper;
  }
  return program;
}

bool Directions::learn_cheaper(const SlackBox& box) {
  if (sparse(system_.costs).empty()) return false;
  Program program = moves_within(box);
  program.rows.push_back({sparse(system_.costs), {.upper = -1}});
  return learn_shortest(std::move(program));
}

bool Directions::learn_tie_break(const SlackBox& box) {
  Program program = moves_within(box);
  program.rows.push_back({sparse(system_.costs), Interval::point(0)});
  for (const Vector& row : system_.rows) {
    program.rows.push_back(
        {sparse(row), tie_break_ > 0 ? Interval{.lower = 1} : Interval{.upper = -1}});
    if (learn_shortest(program)) return true;
    program.rows.back().sides = Interval::point(0);
  }
  return false;
}

/// The solution that takes least from the slacks in all.
bool Directions::learn_shortest(Program program) {
  if (try_quickly(program, budget_) == Emptiness::empty) return false;
  std::optional<Point> point = find_solution(program, light_techniques(), budget_);
  if (!point) return false;
  for (const Vector& row : system_.rows) {
    SparseVector entries = sparse(row);
    const Rational loss = std::max(Rational(), -dot(entries, *point));
    entries.push_back({count(program.columns), 1});
    program.columns.push_back({.cost = 1, .bounds = {.lower = 0}, .integer = false});
    program.rows.push_back({std::move(entries), {.lower = 0}});
    point->push_back(loss);
  }
  Incumbent shortest(program);
  shortest.offer(std::move(*point));
  optimize(shortest, light_techniques(), budget_);
  Vector direction;
  for (std::size_t j = 0; j < system_.dimension(); ++j)
    direction.push_back(shortest.point()[j].numerator());
  learn(direction);
  return true;
}

}  // namespace gnomon
