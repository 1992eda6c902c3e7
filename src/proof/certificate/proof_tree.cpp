#include "proof/certificate/proof_tree.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/control/effort.hpp"
#include "proof/certificate/remainder.hpp"
#include "proof/certificate/strengthening.hpp"

namespace gnomon::proving {

ProofTree::ProofTree(System system, Coordinates coordinates, Budget& budget)
    : system_(std::move(system)),
      coordinates_(coordinates),
      budget_(budget),
      bounds_(system_, budget),
      brancher_(count(system_.program.columns), true, budget) {}

std::optional<Fact> ProofTree::prepare() {
  if (coordinates_ == Coordinates::lattice) return bound_by_rows();
  watch_rows();
  if (std::optional<Fact> fact = bounds_.propagate()) return fact;
  // The cut-off is a long row, so it comes last and bounds only what the others leave.
  if (system_.cutoff) bounds_.watch(*system_.cutoff);
  if (std::optional<Fact> fact = bounds_.propagate()) return fact;
  return bound_by_rows();
}

void ProofTree::watch_rows() {
  for (int i = 0; i < count(system_.program.rows); ++i) {
    const auto& [entries, sides] = system_.program.rows[i];
    for (const Side side : both_sides) {
      if (sides[side])
        bounds_.watch({side_of(entries, side, *sides[side]), system_.row_facts[i][side]});
    }
  }
}

/// Finds missing bounds by linear programs, and in lattice coordinates tightens all of them.
std::optional<Fact> ProofTree::bound_by_rows() {
  const bool seeks_all = coordinates_ == Coordinates::lattice;
  const int n = count(system_.program.columns);
  SparseVector half_bounded;
  bool is_boxed = true;
  for (int j = 0; j < n; ++j) {
    const Interval bounds = bounds_.interval(j);
    is_boxed = is_boxed && bounds.is_finite();
    if (!bounds.is_finite() && !bounds.is_free())
      half_bounded.push_back({j, bounds.lower ? -1 : 1});
  }
  if (is_boxed && !seeks_all) return std::nullopt;

  System region = system_;
  if (system_.cutoff) region.add(ProvenRow::of(*system_.cutoff));
  ProvenLp lp(std::move(region), bounds_, budget_);
  const auto bound = [&](const SparseVector& form) {
    if (std::optional<Lemma> lemma = lp.minimise(form)) bounds_.watch(std::move(*lemma));
    return bounds_.propagate();
  };
  // A bound on their sum is one on each.
  std::optional<Fact> fact = half_bounded.size() > 1 ? bound(half_bounded) : std::nullopt;
  for (int j = n - 1, sought = 0; j >= 0 && !fact && sought < effort::most_bounds_sought; --j) {
    for (const Side side : both_sides) {
      const bool is_wanted =
          bounds_.end(j, side) == nullptr ||
          (seeks_all && system_.program.columns[j].integer && !bounds_.interval(j).is_point());
      if (fact || !is_wanted) continue;
      fact = bound({{j, side == Side::lower ? 1 : -1}});
      ++sought;
    }
  }
  return fact;
}

Program ProofTree::root_program() const {
  Program program = system_.program;
  for (int j = 0; j < count(program.columns); ++j)
    program.columns[j].bounds = bounds_.root_interval(j);
  return program;
}

System ProofTree::root_system() {
  System system = system_;
  system.program = root_program();
  for (int j = 0; j < count(system.program.columns); ++j) {
    for (const Side side : both_sides) {
      if (system.program.columns[j].bounds[side])
        system.column_facts[j][side] = bounds_.root_fact(j, side);
    }
  }
  return system;
}

std::optional<Fact> ProofTree::solve_root() {
  const bool has_cuts = coordinates_ == Coordinates::given;
  if (has_cuts) tighten_rows(system_, bounds_);
  lp_.emplace(system_, bounds_, budget_);
  if (std::optional<Fact> fact = lp_->solve()) return fact;
  if (!has_cuts) return std::nullopt;

  const int model_rows = count(system_.program.rows);
  const double first_cost = lp_->cost();
  const auto integers = std::ranges::count_if(system_.program.columns, &Column::integer);
  const auto rounds = std::min<std::ptrdiff_t>(effort::most_proof_cut_rounds, 2 * integers);
  for (int round = 0, idle = 0; round < rounds && idle < effort::most_idle_cut_rounds; ++round) {
    if (lp_->is_exact()) break;
    const double cost_before = lp_->cost();
    std::vector<Lemma> cuts = prove_cuts(*lp_, model_rows, bounds_, budget_);
    if (cuts.empty()) break;
    if (std::optional<Fact> fact = fix_by_reduced_costs()) return fact;
    lp_->renew(model_rows, std::move(cuts));
    if (std::optional<Fact> fact = lp_->solve()) return fact;
    const double gain = Relaxation::gain(cost_before, lp_->cost());
    idle = gain > 1e-6 + effort::least_share_gained * (lp_->cost() - first_cost) ? 0 : idle + 1;
  }
  if (std::optional<Fact> fact = fix_by_reduced_costs()) return fact;
  lp_->renew(model_rows, {});
  return std::nullopt;
}

std::optional<Fact> ProofTree::run(Ticks allowance) {
  const Ticks start = budget_.spent();
  if (!lp_) {
    if (std::optional<Fact> fact = solve_root()) return fact;
    if (coordinates_ == Coordinates::given && has_shrunk(system_.program, bounds_)) {
      remainder_ = without_fixed_columns(lp_->system(), bounds_);
      return std::nullopt;
    }
    bounds_.leave_root();
  }
  do {
    ++budget_.progress().nodes;
    std::optional<Fact> conclusion = visit();
    if (conclusion) conclusion = backtrack(*conclusion);
    if (conclusion) return conclusion;
  } while (budget_.spent() - start < allowance);
  return std::nullopt;
}

/// Concludes the present node, or else moves on to its first child.
std::optional<Fact> ProofTree::visit() {
  if (std::optional<Fact> fact = bounds_.propagate()) return fact;
  for (bool is_first = true;; is_first = false) {
    std::optional<Fact> fact = lp_->solve();
    if (is_first && !levels_.empty() && (!fact || lp_->cutoff().seems_to_exclude(lp_->cost()))) {
      const Level& parent = levels_.back();
      brancher_.record(parent.split.column, parent.side, child_distance(parent.split, parent.side),
                       Relaxation::gain(parent.cost, lp_->cost()));
    }
    if (fact) return fact;
    lp_->find_fractional(fractional_);
    if (fractional_.empty() && !lp_->is_exact()) {
      if ((fact = lp_->solve_exactly())) return fact;
      lp_->find_fractional(fractional_);
    }
    if (fractional_.empty()) throw std::logic_error("a solution beats the bound to be certified");

    if (coordinates_ == Coordinates::given && (fact = fix_by_reduced_costs())) return fact;
    const auto is_open = [&](const Fractional& split) {
      const Interval bounds = bounds_.interval(split.column);
      return bounds.contains(split.floor) && bounds.contains(split.floor + 1);
    };
    if (std::ranges::all_of(fractional_, is_open)) break;
  }
  branch();
  return std::nullopt;
}

std::optional<Fact> ProofTree::fix_by_reduced_costs() {
  if (!system_.cutoff || lp_->is_exact()) return std::nullopt;
  bounds_.consider(lp_->reduced_costs());
  return bounds_.propagate();
}

void ProofTree::branch() {
  Level level{fractional_.back(), Side::upper, bounds_.mark(), lp_->cost()};
  std::optional<Side> closed;
  if (coordinates_ == Coordinates::given) {
    DualSimplex& simplex = lp_->relaxation().simplex();
    level.basis = simplex.basis();
    bool is_saved = false;
    const auto trial = [&](const BoundChange& child, int steps) {
      if (!std::exchange(is_saved, true)) simplex.save();
      return lp_->probe(child, steps);
    };
    auto choice = lp_->is_exact() ? Brancher::Choice{brancher_.most_promising(fractional_)}
                                  : brancher_.choose(fractional_, level.cost, trial);
    level.split = std::move(choice.split);
    closed = choice.closed;
  }
  level.side = closed.value_or(level.split.fraction >= 0.5 ? Side::lower : Side::upper);
  enter(levels_.emplace_back(std::move(level)));
}

void ProofTree::enter(Level& level) {
  const auto [j, side, bound] = child_bound(level.split, level.side);
  level.assumption = system_.frame.assume({{j, 1}}, side, bound, count(levels_)).fact;
  bounds_.tighten(j, side, bound, level.assumption);
}

/// Carries the conclusion of the present node up to the next case that is open, and enters that.
/// Gives the conclusion of the root if there is none.
std::optional<Fact> ProofTree::backtrack(Fact conclusion) {
  for (; !levels_.empty(); levels_.pop_back()) {
    Level& level = levels_.back();
    const int depth = count(levels_);
    bounds_.undo(level.mark);
    if (!conclusion.rests_on(depth)) continue;
    const Branch present{level.assumption, conclusion};
    if (level.finished) {
      conclusion = system_.frame.ledger().join({*level.finished, present}, depth);
      continue;
    }
    level.finished = present;
    level.side = opposite(level.side);
    enter(level);
    if (!level.basis.empty()) lp_->start_from(std::exchange(level.basis, {}));
    return std::nullopt;
  }
  return conclusion;
}

}  // namespace gnomon::proving
