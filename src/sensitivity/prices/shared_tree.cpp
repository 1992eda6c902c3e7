#include "sensitivity/prices/shared_tree.hpp"

#include <cmath>

#include "mip/cuts/cut_loop.hpp"
#include "mip/presolve/enclosure.hpp"
#include "sensitivity/prices/window_cuts.hpp"

namespace gnomon {
namespace {

/// A row's horizon is this many times the size of its numbers today, and so is the ceiling.
constexpr int horizon_factor = 64;

/// Proofs in doubles are of no use with longer numbers.
constexpr int longest_shared_bits = 250;

/// The places that the leaves' bases may hold together.
constexpr std::size_t most_kept_places = 200'000'000;

// Cuts weaken as the sides move, and a tree that needs none serves every perturbation better. With
// enough jobs to repay it, such a tree may cost this many solves: at first, and if the cuts are
// weak.
constexpr Ticks plain_tree_solves = 2;
constexpr Ticks plain_tree_solves_for_weak_cuts = 16;
constexpr Ticks jobs_for_each_solve = 16;

/// Weak cuts leave more than this share of the gap.
constexpr double weak_cuts_gap = 0.2;

/// Every perturbation pays for each leaf, so the branching is chosen with care.
constexpr int shared_reliability = 16;

/// A continuous column that is small today may well grow as large as any other.
std::vector<Integer> column_sizes(const PriceWork& work) {
  const std::vector<Variable>& variables = work.encoding.model().variables;
  Rational largest;
  for (std::size_t j = 0; j < variables.size(); ++j) {
    if (!variables[j].integer) largest = std::max(largest, abs(work.result.solution.values[j]));
  }
  std::vector<Integer> sizes;
  for (int j = 0; j < count(work.point); ++j) {
    const bool is_integer = work.program().columns[j].integer;
    sizes.push_back(
        (is_integer ? abs(work.point[j]) : largest / work.encoding.column_unit(j)).floor() + 1);
  }
  return sizes;
}

Integer size_at(const SparseVector& form, const std::vector<Integer>& sizes) {
  Integer size = 1;
  for (const auto& [j, value] : form) size += abs(value) * sizes[j];
  return size;
}

bool fits_doubles(const Program& program) {
  const auto is_short = [](const Integer& value) {
    return bit_length(value) <= longest_shared_bits;
  };
  const auto has_short_terms = [&](const SparseVector& form) {
    return std::ranges::all_of(form, is_short, &Entry::value) &&
           is_short(program.range_of(form).width());
  };
  return has_short_terms(program.costs()) &&
         std::ranges::all_of(program.rows, has_short_terms, &Row::entries);
}

}  // namespace

void confine_to(const Path& path, MovedLp& lp) {
  std::vector<BoundChange> changes;
  for (const Decision* step = path.get(); step != nullptr; step = step->parent.get())
    changes.push_back(step->change);
  lp.confine(changes);
}

SharedTree::SharedTree(Program program, Budget& budget)
    : program_(std::move(program)), brancher_(count(program_.columns), false, budget) {}

std::unique_ptr<SharedTree> SharedTree::grow(PriceWork& work, std::size_t jobs,
                                             const std::vector<Rational>& needs) {
  std::unique_ptr<SharedTree> tree(new SharedTree(work.program(), work.budget));
  work.budget.progress() = {"growing a tree for all rows"};
  bool is_grown = false;
  work.budget.attempt(work.worth_sharing(jobs), [&](Budget& budget) {
    if (!tree->enclose(work, needs, budget)) return;
    tree->grow_leaves(work, jobs, budget);
    is_grown = true;
  });
  work.budget.check();
  return is_grown ? std::move(tree) : nullptr;
}

/// Bounds the columns where every row is relaxed to its horizon at once.
bool SharedTree::enclose(const PriceWork& work, const std::vector<Rational>& needs,
                         Budget& budget) {
  const std::vector<Integer> sizes = column_sizes(work);
  for (const Row& row : program_.rows) {
    const Integer sides = abs(row.sides.lower.value_or(0)) + abs(row.sides.upper.value_or(0));
    horizons_.push_back((size_at(row.entries, sizes) + sides) * horizon_factor);
  }
  for (std::size_t k = 0; k < needs.size(); ++k) {
    Integer& horizon = horizons_[work.deltas[k].row().row];
    horizon = std::max(horizon, (needs[k] * work.deltas[k].rate()).ceil());
  }
  Program wide = program_;
  for (int i = 0; i < count(wide.rows); ++i) {
    auto& [lower, upper] = wide.rows[i].sides;
    if (lower) *lower -= horizons_[i];
    if (upper) *upper += horizons_[i];
  }
  if (bound_columns(wide, {}, budget) != Shape::boxed) {
    ceiling_ = work.cost + size_at(program_.costs(), sizes) * horizon_factor;
    const Rational ceiling = wide.value_of(*ceiling_);
    is_projected_ = bound_columns(wide, ceiling, budget) != Shape::boxed;
    if (is_projected_ && enclose_continuous(wide, ceiling, budget) != Shape::boxed) return false;
  }
  for (int i = 0; i < count(wide.rows); ++i) {
    if (wide.rows[i].sides.is_free()) program_.rows[i] = {};
  }
  program_.columns = std::move(wide.columns);
  return fits_doubles(program_);
}

void SharedTree::grow_leaves(const PriceWork& work, std::size_t jobs, Budget& budget) {
  const Ticks repaid_solves = static_cast<Ticks>(jobs) / jobs_for_each_solve;
  const auto branch_plainly = [&](Ticks solves) {
    return budget.attempt(work.solve_ticks * std::min(solves, repaid_solves),
                          [&](Budget& trial) { branch(work, work.relaxed_basis, trial); });
  };
  if (branch_plainly(plain_tree_solves)) return;

  const Kernel kernel = work.techniques.kernel;
  auto relaxation = std::make_unique<Relaxation>(program_, work.relaxed_basis, budget, kernel);
  relaxation->solve();
  const double optimum = work.cost.to_double();
  const double plain_gap = optimum - relaxation->cost();
  std::vector<RhsRates> cut_rates;
  if (work.techniques.cuts) add_movable_cuts(relaxation, cut_rates, kernel, budget);
  const bool are_weak = optimum - relaxation->cost() > weak_cuts_gap * plain_gap;
  if (are_weak && repaid_solves > plain_tree_solves &&
      branch_plainly(plain_tree_solves_for_weak_cuts))
    return;
  adopt_cuts(relaxation->program(), cut_rates);
  branch(work, relaxation->simplex().basis(), budget);
}

void SharedTree::adopt_cuts(Program with_cuts, const std::vector<RhsRates>& cut_rates) {
  const int model_rows = count(program_.rows);
  program_ = std::move(with_cuts);
  PackedMatrix<double> by_row;
  for (int i = 0; i < count(program_.rows); ++i) {
    if (i >= model_rows) {
      for (const auto& [side, rate] : cut_rates[i - model_rows]) by_row.push(side, rate);
    }
    by_row.end_line();
  }
  by_row.transpose_into(cut_rates_, side_index(model_rows, Side::lower));
}

void SharedTree::branch(const PriceWork& work, const Basis& start, Budget& budget) {
  struct Open {
    Path path = nullptr;
    std::shared_ptr<const Basis> basis = nullptr;
    double parent_cost = 0;
    double distance = 0;
  };
  MovedLp lp(program_, start, work.techniques.kernel, budget);
  Brancher brancher(count(program_.columns), work.techniques.strong_branching, budget);
  brancher.set_reliability(shared_reliability);
  leaves_.clear();
  const double optimum = work.cost.to_double();
  const double margin = tie_margin(optimum);
  const bool has_steps = program_.has_integral_cost() && margin < 0.5;
  const double closing_cost = has_steps ? optimum - 1 + margin : optimum - margin;

  for (std::vector<Open> stack(1); !stack.empty();) {
    const Open open = std::move(stack.back());
    stack.pop_back();
    ++budget.progress().nodes;
    confine_to(open.path, lp);
    if (open.basis) lp.resume(open.basis);
    const Hint hint = lp.solve();
    const double cost = lp.cost();
    if (open.path && hint == Hint::optimal) {
      const BoundChange& change = open.path->change;
      brancher.record(change.column, change.side, open.distance,
                      Relaxation::gain(open.parent_cost, cost));
    }
    auto basis = lp.basis();
    if (!open.path) root_basis_ = basis;
    std::vector<Fractional> fractional;
    if (hint == Hint::optimal && cost < closing_cost) fractional = lp.rounding().fractional;
    if (fractional.empty()) {
      if (leaves_.size() * start.size() > most_kept_places) basis = root_basis_;
      const bool ties = hint == Hint::optimal && !has_steps && cost < optimum + margin;
      leaves_.push_back({open.path, std::move(basis), lp.proof(hint), ties});
      continue;
    }
    const Fractional split = lp.choose(brancher, fractional, DualSimplex::no_cutoff).split;
    const Side first = split.fraction >= 0.5 ? Side::lower : Side::upper;
    for (const Side side : {opposite(first), first}) {
      stack.push_back({extended(open.path, child_bound(split, side)),
                       side == first ? nullptr : basis, cost, child_distance(split, side)});
    }
  }
  brancher_.copy_pseudocosts(brancher);
}

SharedTree SharedTree::for_window(const Perturbation& delta, const Span& window,
                                  const Rational& slope, const Techniques& techniques,
                                  Budget& budget) const {
  SharedTree tree(without_cuts(), budget);
  tree.horizons_ = horizons_;
  tree.ceiling_ = ceiling_;
  if (PathDomain domain(tree.program_, delta, window, techniques.propagation, budget);
      domain.visit(nullptr)) {
    for (const auto& [j, side, bound] : domain.changes())
      tree.program_.columns[j].bounds[side] = bound;
  }
  tree.window_rates_ = add_window_cuts(tree.program_, delta, window, slope, techniques, budget);
  tree.root_basis_ = std::make_shared<const Basis>(slack_basis(tree.program_));
  tree.leaves_.push_back({nullptr, tree.root_basis_, {.base = -HUGE_VAL}});
  return tree;
}

Program SharedTree::without_cuts() const {
  return {program_.columns, {program_.rows.begin(), program_.rows.begin() + count(horizons_)}};
}

Rational SharedTree::horizon(const Perturbation& delta) const {
  return horizons_[delta.row().row] / delta.rate();
}

Perturbation SharedTree::with_cuts(Perturbation delta) const {
  if (!has_cuts() || (delta.tightens && !window_rates_)) return delta;
  SideMove move = *delta.move;
  const SideMove rates = window_rates_ ? *window_rates_ : cut_moves(delta);
  move.insert(move.end(), rates.begin(), rates.end());
  delta.move = std::make_shared<const SideMove>(std::move(move));
  return delta;
}

SideMove SharedTree::cut_moves(const Perturbation& delta) const {
  SideMove move;
  const Side exceeded = delta.row().upper > 0 ? Side::upper : Side::lower;
  const double scale = delta.rate().to_double();
  for (const auto& [cut, rate] : cut_rates_[side_index(delta.row().row, exceeded)]) {
    // Rounded up to a short number, which keeps exact solves quick.
    constexpr int kept_bits = 12;
    int exponent = 0;
    const double digits =
        std::floor(std::ldexp(std::frexp(rate * scale, &exponent), kept_bits)) + 2;
    move.push_back({cut, 0, exactly(std::ldexp(digits, exponent - kept_bits))});
  }
  return move;
}

}  // namespace gnomon
