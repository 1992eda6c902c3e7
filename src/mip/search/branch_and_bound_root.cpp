// What a tree does at its root: the first solve, the cuts, and all that holds throughout the
// search.
#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/presolve/propagation.hpp"
#include "mip/search/branch_and_bound.hpp"

namespace gnomon {
namespace {

constexpr int great_shrinking = 1000;

}  // namespace

/// Most columns of such a program fall to their reduced costs once there is a good solution, so the
/// search for one comes before the cuts.
bool BranchAndBound::has_many_columns() const {
  const Program& program = reduction_.program;
  return count(program.columns) > 1000 + 8 * count(program.rows);
}

Verdict BranchAndBound::solve_root_lp() {
  Measurement measurement(budget_, Activity::root_lp);
  Program program = reduction_.program;
  for (Row& cut : std::exchange(reduction_.cuts, {})) program.rows.push_back(std::move(cut));
  const Basis start = slack_basis(program);
  lp_.load(std::move(program), start);
  const Verdict verdict = lp_.relaxation().solve(cutoff_);
  if (verdict != Verdict::open) measurement.gain();
  return verdict;
}

// Each stage at the root returns false if it settles the search.

bool BranchAndBound::solve_root() {
  const Ticks before = budget_.spent();
  if (solve_root_lp() != Verdict::open) return false;
  note_root();
  queue_.push({.bound = *least_bound_});
  root_ticks_ = budget_.spent() - before;
  return cutoff_ || dive_from_root(1);
}

bool BranchAndBound::cut_root() {
  const Techniques& techniques = settings_.techniques;
  const Ticks before = budget_.spent();
  cuts_ = {lp_.updated().solve(cutoff_)};
  if (techniques.cuts && cuts_->verdict == Verdict::open) {
    cuts_ = lp_.add_cuts(
        cutoff_,
        {techniques.kernel, techniques.cut_families, 2 * settings_.earlier_ticks, settings_.witness,
         effort::least_cut_ticks + effort::cut_ticks_per_root_tick * root_ticks_});
  }
  cut_ticks_ = budget_.spent() - before;
  if (cuts_->verdict != Verdict::open) return false;
  note_root();
  queue_ = {};
  queue_.push({.bound = *least_bound_});
  return dive_from_root(cutoff_ ? 1 : Heuristics::dive_rules);
}

void BranchAndBound::note_root() {
  const Relaxation& relaxation = lp_.relaxation();
  least_bound_ = std::max(least_bound_.value_or(relaxation.bound()), relaxation.bound());
  if (!relaxation.exact()) root_proof_ = relaxation.prover();
  root_version_ = -1;
  root_bound_ = *least_bound_;
  root_cost_ = relaxation.cost();
  root_values_ = recent_values_ = relaxation.values();
  if (settings_.is_whole) incumbent_.raise_bound(*bound());
}

bool BranchAndBound::dive_from_root(int dives) {
  const Basis root_basis = lp_.relaxation().simplex().basis();
  for (int k = 0; settings_.techniques.heuristics && k < dives; ++k) {
    dive();
    if (cutoff_.excludes_grains(*least_bound_)) return false;
    lp_.relaxation().simplex().load(root_basis);
  }
  return true;
}

/// Applies a new cut-off to the root's proof. Returns false if that settles the search.
bool BranchAndBound::tighten_root() {
  root_version_ = cutoff_version_;
  if (cutoff_.excludes_grains(*least_bound_)) return false;
  lp_.conflicts().unsettle_root();
  if (!lp_.visit(nullptr) || !bound_by_cost() ||
      (root_proof_ && !lp_.fix_by_reduced_costs(*root_proof_, cutoff_)))
    return false;
  lp_.settle_root();
  return true;
}

/// A proof loses its rounding errors times the range of each basic column. So where the cut-off
/// shrinks the range of a continuous column greatly, that is applied.
bool BranchAndBound::bound_by_cost() {
  if (!cutoff_ || !settings_.techniques.reduced_cost_fixing) return true;
  std::vector<Column> columns = reduction_.program.columns;
  const Row ceiling{reduction_.program.costs(),
                    {.upper = from_grains(cutoff_.grains() + 1).ceil()}};
  propagate(ceiling, columns);
  budget_.spend(30 * std::ssize(columns));
  for (const auto& [j, cost] : ceiling.entries) {
    const Side side = cost > 0 ? Side::upper : Side::lower;
    const bool is_far =
        columns[j].bounds.width() * great_shrinking < lp_.domain().upper(j) - lp_.domain().lower(j);
    if (!columns[j].integer && is_far && !lp_.domain().tighten({j, side, *columns[j].bounds[side]}))
      return false;
  }
  return true;
}

/// The members of a team are taken to be alike.
TreeRecord BranchAndBound::record() const {
  return {team_size_ * nodes_,
          team_size_ * static_cast<std::int64_t>(queue_.size()),
          team_size_ * tree_ticks_,
          cut_ticks_,
          settings_.earlier_ticks,
          reduction_.program.cost_of(settings_.earlier_root).to_double(),
          root_cost_,
          least_bound_->to_double() / grains_per_unit,
          cutoff_.hint()};
}

bool BranchAndBound::has_shrunk() const {
  int integers = 0;
  int fixed = 0;
  for (int j = 0; j < count(reduction_.program.columns); ++j) {
    const Column& column = reduction_.program.columns[j];
    if (!column.integer || column.bounds.is_point()) continue;
    ++integers;
    if (lp_.domain().is_fixed(j)) ++fixed;
  }
  return settings_.techniques.restarts && gnomon::has_shrunk(record(), integers, fixed);
}

bool BranchAndBound::is_undercut() const {
  return settings_.techniques.restarts && cuts_ && cutoff_ && gnomon::is_undercut(record(), *cuts_);
}

Reduction BranchAndBound::remainder_with_nogoods() {
  Reduction rest = remainder();
  for (Row& row :
       lp_.conflicts().nogoods().as_rows(rest.program.columns, effort::longest_carried_nogood))
    rest.cuts.push_back(std::move(row));
  return rest;
}

Reduction BranchAndBound::remainder() {
  Reduction rest = reduction_;
  const std::vector<Row>& rows = lp_.relaxation().program().rows;
  rest.cuts.assign(rows.begin() + count(rest.program.rows), rows.end());
  if (!lp_.visit(nullptr)) return rest;
  for (int j = 0; j < count(rest.program.columns); ++j) {
    rest.program.columns[j].bounds = {lp_.domain().lower(j), lp_.domain().upper(j)};
  }
  return rest;
}

}  // namespace gnomon
